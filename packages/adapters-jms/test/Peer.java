import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.*;
import java.nio.charset.StandardCharsets;
import java.util.*;
import javax.jms.*;
import org.apache.activemq.ActiveMQConnectionFactory;
import org.apache.activemq.command.ActiveMQDestination;

/**
 * A JMS application on OpenWire. It reads a command as JSON from each line of its input, and answers
 * with a line. A typed value is written as [type, text], such as ["Integer", "7"].
 */
public class Peer {
  static Connection connection;
  static Session session;

  public static void main(String[] args) throws Exception {
    // ActiveMQ's threads would keep a failed peer alive, and the test waiting.
    Thread.currentThread().setUncaughtExceptionHandler((thread, error) -> {
      error.printStackTrace();
      System.exit(1);
    });
    connection = new ActiveMQConnectionFactory(args[1], args[2], args[0]).createConnection();
    connection.start();
    session = connection.createSession(false, Session.AUTO_ACKNOWLEDGE);
    var json = new ObjectMapper();
    var in = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
    var out = new PrintStream(System.out, true, StandardCharsets.UTF_8);
    for (String line; (line = in.readLine()) != null; )
      out.println(json.writeValueAsString(obey(json.readValue(line, Map.class))));
    connection.close();
  }

  static Object obey(Map<String, Object> command) throws Exception {
    var destination = destination(command.get("destination"));
    switch ((String) command.get("do")) {
      case "send":
        session.createProducer(destination).send(messageOf(command));
        return null;
      case "receive":
        return describe(receive(destination, (String) command.get("selector")));
      case "request":
        return request(destination, command);
      default:
        respond(destination, (String) command.get("echo"));
        return null;
    }
  }

  static Destination destination(Object name) {
    return ActiveMQDestination.createDestination((String) name, ActiveMQDestination.QUEUE_TYPE);
  }

  static Message receive(Destination destination, String selector) throws JMSException {
    var consumer = session.createConsumer(destination, selector);
    var message = consumer.receive(20_000);
    consumer.close();
    return message;
  }

  static Object request(Destination destination, Map<String, Object> command) throws Exception {
    var request = messageOf(command);
    var replyTo = session.createTemporaryQueue();
    request.setJMSReplyTo(replyTo);
    session.createProducer(destination).send(request);
    if (command.containsKey("leave")) {
      replyTo.delete();
      return null;
    }
    return Map.of("requestId", request.getJMSMessageID(), "reply", describe(receive(replyTo, null)));
  }

  /** Answers each text with itself in upper case, and echoes nothing but what is asked for. */
  static void respond(Destination destination, String echo) throws JMSException {
    var own = connection.createSession(false, Session.AUTO_ACKNOWLEDGE);
    var producer = own.createProducer(null);
    own.createConsumer(destination).setMessageListener(request -> {
      try {
        var reply = own.createTextMessage(((TextMessage) request).getText().toUpperCase());
        reply.setStringProperty("sawCorrelationId", String.valueOf(request.getJMSCorrelationID()));
        switch (echo) {
          case "nothing" -> {}
          case "JMSMessageID" -> reply.setJMSCorrelationID(request.getJMSMessageID());
          case "JMSCorrelationID" -> reply.setJMSCorrelationID(request.getJMSCorrelationID());
          default -> reply.setStringProperty(echo, request.getStringProperty(echo));
        }
        producer.send(request.getJMSReplyTo(), reply);
      } catch (JMSException error) {
        error.printStackTrace();
      }
    });
  }

  static Message messageOf(Map<String, Object> command) throws Exception {
    var body = command.get("body");
    Message message;
    switch ((String) command.getOrDefault("kind", "text")) {
      case "text" -> message = session.createTextMessage((String) body);
      case "object" -> message = session.createObjectMessage((String) body);
      case "untrusted object" -> message = session.createObjectMessage(new File((String) body));
      case "bytes" -> {
        message = session.createBytesMessage();
        ((BytesMessage) message).writeBytes(HexFormat.of().parseHex((String) body));
      }
      case "stream" -> {
        message = session.createStreamMessage();
        ((StreamMessage) message).writeString((String) body);
      }
      default -> {
        message = session.createMapMessage();
        for (var entry : valuesOf(body).entrySet())
          ((MapMessage) message).setObject(entry.getKey(), entry.getValue());
      }
    }
    for (var entry : valuesOf(command.getOrDefault("properties", Map.of())).entrySet())
      message.setObjectProperty(entry.getKey(), entry.getValue());
    message.setJMSCorrelationID((String) command.get("correlationId"));
    message.setJMSType((String) command.get("type"));
    if (command.containsKey("replyTo")) message.setJMSReplyTo(destination(command.get("replyTo")));
    return message;
  }

  static Map<String, Object> valuesOf(Object given) throws Exception {
    var values = new HashMap<String, Object>();
    for (var entry : ((Map<String, List<String>>) given).entrySet()) {
      var typed = entry.getValue();
      values.put(entry.getKey(), typed == null ? null : valueOf(typed.get(0), typed.get(1)));
    }
    return values;
  }

  static Object valueOf(String type, String text) throws Exception {
    return switch (type) {
      case "String" -> text;
      case "Character" -> text.charAt(0);
      case "byte[]" -> HexFormat.of().parseHex(text);
      default -> Class.forName("java.lang." + type).getMethod("valueOf", String.class).invoke(null, text);
    };
  }

  static Object typed(Object value) {
    if (value == null) return null;
    var text = value instanceof byte[] bytes ? HexFormat.of().formatHex(bytes) : value.toString();
    return List.of(value.getClass().getSimpleName(), text);
  }

  static Map<String, Object> describe(Message message) throws JMSException {
    var facts = new HashMap<String, Object>();
    if (message == null) return facts;
    facts.put("kind", message.getClass().getSimpleName().replaceAll("ActiveMQ|Message", "").toLowerCase());
    facts.put("body", bodyOf(message));
    var properties = new HashMap<String, Object>();
    for (var name : Collections.list((Enumeration<String>) message.getPropertyNames()))
      properties.put(name, message.getStringProperty(name));
    facts.put("properties", properties);
    facts.put("correlationId", message.getJMSCorrelationID());
    facts.put("type", message.getJMSType());
    facts.put("replyTo", Objects.toString(message.getJMSReplyTo(), null));
    facts.put("priority", message.getJMSPriority());
    facts.put("expiration", message.getJMSExpiration());
    facts.put("persistent", message.getJMSDeliveryMode() == DeliveryMode.PERSISTENT);
    return facts;
  }

  static Object bodyOf(Message message) throws JMSException {
    if (message instanceof TextMessage text) return text.getText();
    if (message instanceof StreamMessage stream) return stream.readString();
    if (message instanceof BytesMessage source) {
      var bytes = new byte[(int) source.getBodyLength()];
      source.readBytes(bytes);
      return HexFormat.of().formatHex(bytes);
    }
    if (!(message instanceof MapMessage map)) return null;
    var entries = new HashMap<String, Object>();
    for (var name : Collections.list((Enumeration<String>) map.getMapNames()))
      entries.put(name, typed(map.getObject(name)));
    return entries;
  }
}
