import { spawn } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { afterAll, beforeAll } from '@jest/globals';
import { Kafka } from '@millrace/adapters-kafka';
import { IntegrationContext } from '@millrace/core';
import kafkajs from 'kafkajs';
import { KCAT, startKafkaFront, startKafkaMock } from '#test/servers/kafka-mock';
import { startProxy } from '#test/servers/proxy';
import { until } from '#test/waiting';
import { test } from './together.js';

/** The mock takes a second less than the session timeout over each rebalance. */
export const TIMING = { sessionTimeout: 6000, heartbeatInterval: 400 };

export const unique = (name) => `millrace-test-${name}-${randomUUID().slice(0, 8)}`;
export const numbers = (length) => Array.from({ length }, (_, index) => String(index));
export const eventually = (condition) => until(condition, { timeout: 60_000, every: 50 });

/** A cluster, and a plain KafkaJS client as the other party. */
export class Cluster {
  brokers;
  #producer;
  #admin;
  #metadata;
  #known = new Map();

  async open(brokers) {
    this.brokers = brokers;
    const { Kafka: Client, logLevel, Partitioners } = kafkajs;
    const client = new Client({ brokers, connectionTimeout: 30_000, logLevel: logLevel.NOTHING });
    this.#producer = client.producer({ createPartitioner: Partitioners.DefaultPartitioner });
    this.#admin = client.admin();
    // An assigner is where KafkaJS hands out its brokers, which can be read without a group.
    const expose = ({ cluster }) => (this.#metadata = cluster);
    client.consumer({ groupId: 'unused', partitionAssigners: [expose] });
    await Promise.all([this.#producer, this.#admin, this.#metadata].map((each) => each.connect()));
  }

  close() {
    return Promise.all(
      [this.#producer, this.#admin, this.#metadata].map((each) => each?.disconnect()),
    );
  }

  get port() {
    return Number(this.brokers[0].split(':')[1]);
  }

  /** A cluster that will not create them may still make them on first use, as the mock does. */
  async createTopics(...topics) {
    const wanted = topics.map((topic) => ({ topic, numPartitions: 4 }));
    await this.#admin.createTopics({ topics: wanted }).catch(() => {});
  }

  connection(options = {}) {
    return Kafka.connection({
      brokers: this.brokers,
      ...TIMING,
      ...options,
      reconnect: { initialDelay: 20, maxDelay: 200, ...options.reconnect },
    });
  }

  /** Writes texts or records, to partition 0 unless they name another. */
  put(topic, ...records) {
    const messages = records.map((each) => ({
      partition: 0,
      ...(typeof each === 'string'
        ? { value: each, headers: { contentType: 'text/plain' } }
        : each),
    }));
    return this.#producer.send({ topic, messages });
  }

  /** All the records of a topic, each with its partition. */
  async records(topic) {
    const partitions = await this.#partitionsOf(topic);
    const lists = partitions.map(({ partitionId }) => this.recordsIn(topic, partitionId));
    return (await Promise.all(lists)).flat();
  }

  async recordsIn(topic, partition, from = 0) {
    const { leader } = (await this.#partitionsOf(topic)).find((p) => p.partitionId === partition);
    const broker = await this.#metadata.findBroker({ nodeId: leader });
    const records = [];
    for (let offset = from, end = Infinity; offset < end;) {
      const partitions = [{ partition, fetchOffset: `${offset}`, maxBytes: 1 << 20 }];
      const { responses } = await broker.fetch({ maxWaitTime: 0, topics: [{ topic, partitions }] });
      const [{ messages, highWatermark }] = responses[0].partitions;
      records.push(...messages.map((record) => ({ ...record, partition })));
      [offset, end] = [offset + messages.length, Number(highWatermark)];
    }
    return records;
  }

  async texts(topic) {
    return (await this.records(topic)).map(({ value }) => `${value}`);
  }

  /** Waits until a topic has so many records. */
  arrived(topic, count = 1) {
    return eventually(async () => {
      const records = await this.records(topic);
      return records.length >= count && records;
    });
  }

  /** A group's offset in a partition, or 0 if it has none. */
  async committed(groupId, topic, partition = 0) {
    await this.#partitionsOf(topic);
    const coordinator = await this.#metadata.findGroupCoordinator({ groupId });
    const topics = [{ topic, partitions: [{ partition }] }];
    const { responses } = await coordinator.offsetFetch({ groupId, topics });
    return Math.max(0, Number(responses[0].partitions[0].offset));
  }

  commitOf(groupId, topic, offset, partition = 0) {
    return eventually(async () => (await this.committed(groupId, topic, partition)) === offset);
  }

  // By a request of its own: KafkaJS would ask about every topic of every test each time.
  async #partitionsOf(topic) {
    const ask = async () => {
      await this.#metadata.refreshMetadataIfNecessary();
      const broker = await this.#metadata.findBroker({ nodeId: this.#metadata.getNodeIds()[0] });
      return (await broker.metadata([topic])).topicMetadata[0].partitionMetadata;
    };
    if (!this.#known.has(topic)) this.#known.set(topic, await ask());
    return this.#known.get(topic);
  }
}

/** A cluster for the tests of a `describe`: a mock, unless `real` names brokers. */
export function useCluster({ brokers = 1, real = undefined } = {}) {
  const cluster = new Cluster();
  let mock;
  beforeAll(async () => {
    mock = real ? undefined : await startKafkaMock({ brokers });
    await cluster.open(real?.split(',') ?? mock.brokers);
    // KafkaJS would otherwise open a socket for each of the first reads, which all come at once.
    if (mock) await cluster.recordsIn('keepalive', 0);
  });
  afterAll(() => cluster.close().finally(() => mock?.dispose()));
  return cluster;
}

/** What one test makes. Tests overlap, so each tidies up for itself. */
export class Scene {
  topic = unique('topic');
  group = unique('group');
  front;
  #cleanUps = [];

  constructor(cluster) {
    this.cluster = cluster;
  }

  defer(cleanUp) {
    this.#cleanUps.push(cleanUp);
  }

  /** A started context with these flows. What it logs goes to its `logged` list. */
  async started(flows, options = {}) {
    const logged = [];
    const levels = ['trace', 'debug', 'info', 'warn', 'error', 'fatal'];
    const logger = Object.fromEntries(levels.map((each) => [each, (_, text) => logged.push(text)]));
    const context = Object.assign(new IntegrationContext({ logger, ...options }), { logged });
    this.defer(() => context.stop({ grace: 0 }));
    for (const [id, flow] of Object.entries(flows)) await context.register(id, flow.get());
    await context.start();
    return context;
  }

  source(connection = this.cluster.connection()) {
    return Kafka.messageDrivenChannelAdapter(connection, this.topic).groupId(this.group);
  }

  /** A connection through a proxy that the test can break. */
  async fragile(options = {}) {
    const proxy = await startProxy(this.cluster.port);
    this.defer(proxy.close);
    return { proxy, connection: this.#through(proxy, options) };
  }

  /** A connection through `front`, which a group of several members needs too. */
  async fronted(frontOptions = {}, options = {}) {
    this.front = await startKafkaFront(this.cluster.port, frontOptions);
    this.defer(this.front.close);
    return this.#through(this.front, options);
  }

  /** Answers the requests in a topic's first partition as a Spring listener does. */
  respond(topic, answer) {
    let [answered, isOver] = [0, false];
    const look = async () => {
      for (const request of await this.cluster.recordsIn(topic, 0, answered)) {
        const { kafka_replyTopic, kafka_correlationId } = request.headers;
        const reply = answer(request);
        const headers = { ...reply.headers, kafka_correlationId };
        await this.cluster.put(`${kafka_replyTopic}`, { ...reply, headers });
        answered++;
      }
      return isOver;
    };
    const ended = until(look, { timeout: 120_000, every: 100 });
    this.defer(() => ((isOver = true), ended));
  }

  /** Runs kcat, and so librdkafka, as the other party. */
  kcat(args, input = '') {
    const child = spawn(KCAT, ['-b', this.cluster.brokers[0], ...args]);
    const run = { output: '', errors: '', ended: once(child, 'close') };
    child.stdout.on('data', (text) => (run.output += text));
    child.stderr.on('data', (text) => (run.errors += text));
    child.stdin.end(input);
    this.defer(() => (child.kill('SIGKILL'), run.ended));
    return run;
  }

  async end() {
    for (const cleanUp of this.#cleanUps.reverse()) await cleanUp();
  }

  #through({ port }, options) {
    return this.cluster.connection({ ...options, mapAddress: () => `127.0.0.1:${port}` });
  }
}

/** Declares tests that each get a scene on `cluster`. */
export const testOn = (cluster) => (name, body) =>
  test(name, async () => {
    const scene = new Scene(cluster);
    try {
      await body(scene);
    } finally {
      await scene.end();
    }
  });

/** A step that notes what it is given. */
export function recorder(work = () => undefined) {
  const seen = { payloads: [], headers: [] };
  return Object.assign(seen, {
    handle(payload, headers) {
      seen.payloads.push(payload);
      seen.headers.push(headers);
      return work(payload, headers);
    },
    count: (count) => eventually(() => seen.payloads.length >= count),
    sight: (payload) => eventually(() => seen.payloads.includes(payload)),
  });
}
