import type { Cluster, TopicOffsets } from 'kafkajs';
import { isRebalance } from '../cluster/failures.js';
import { partitionsOf } from './range-assigner.js';

const everyPartition = (cluster: Cluster, topic: string) => ({
  topic,
  partitions: partitionsOf(cluster, topic).map((partition) => ({ partition })),
});

/** Where a group would go on in a topic, for each partition in which it has been. */
export async function committedOffsets(
  cluster: Cluster,
  groupId: string,
  topic: string,
): Promise<Map<number, number>> {
  const coordinator = await cluster.findGroupCoordinator({ groupId });
  const topics = [everyPartition(cluster, topic) as TopicOffsets];
  const { responses } = await coordinator.offsetFetch({ groupId, topics });
  return new Map(
    responses
      .flatMap(({ partitions }) => partitions)
      .map(({ partition, offset }) => [partition, Number(offset)] as const)
      .filter(([, offset]) => offset >= 0),
  );
}

/**
 * Commits the present end of a topic for a group that has never read it. Left to the client, "the
 * end" would be looked up again after each rebalance, and all that came in between be skipped.
 * Resolves to `false` if the group has members, as it then takes no commit from outside.
 */
export async function startAtEnd(
  cluster: Cluster,
  groupId: string,
  topic: string,
): Promise<boolean> {
  if ((await committedOffsets(cluster, groupId, topic)).size > 0) return true;
  const query = { ...everyPartition(cluster, topic), fromBeginning: false };
  const topics = await cluster.fetchTopicsOffset([query]);
  const coordinator = await cluster.findGroupCoordinator({ groupId });
  try {
    await coordinator.offsetCommit({ groupId, groupGenerationId: -1, memberId: '', topics });
    return true;
  } catch (error) {
    if (isRebalance(error)) return false;
    throw error;
  }
}
