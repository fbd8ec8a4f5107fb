import java.util.List;
import org.apache.activemq.broker.*;
import org.apache.activemq.broker.region.Subscription;
import org.apache.activemq.command.*;
import org.apache.activemq.security.AuthenticationUser;
import org.apache.activemq.security.SimpleAuthenticationPlugin;
import org.apache.activemq.store.kahadb.KahaDBPersistenceAdapter;

/** A persistent ActiveMQ with one user. Arguments: the name, the password, and the connectors. */
public class Broker {
  public static void main(String[] args) throws Exception {
    var store = new KahaDBPersistenceAdapter();
    store.setDirectory(new java.io.File("data"));
    store.setPreallocationScope("none");

    var broker = new BrokerService();
    broker.setUseJmx(false);
    broker.setPersistenceAdapter(store);
    var user = new AuthenticationUser(args[0], args[1], "users");
    broker.setPlugins(new BrokerPlugin[] {new SimpleAuthenticationPlugin(List.of(user)), new Guard()});
    for (int index = 2; index < args.length; index++) broker.addConnector(args[index]);
    broker.start();
    System.out.println("Broker started");
    broker.waitUntilStopped();
  }

  /** Refuses all use of the destination named "forbidden". */
  static class Guard extends BrokerPluginSupport {
    @Override
    public void send(ProducerBrokerExchange exchange, Message message) throws Exception {
      check(message.getDestination());
      super.send(exchange, message);
    }

    @Override
    public Subscription addConsumer(ConnectionContext context, ConsumerInfo info) throws Exception {
      check(info.getDestination());
      return super.addConsumer(context, info);
    }

    private static void check(ActiveMQDestination destination) {
      if (destination.getPhysicalName().equals("forbidden"))
        throw new SecurityException("Not authorized for " + destination);
    }
  }
}
