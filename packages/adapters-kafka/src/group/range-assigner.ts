import kafkajs, { type Assigner, type Assignment, type Cluster } from 'kafkajs';

const VERSION = 0;
const NO_DATA = Buffer.alloc(0);

/**
 * The strategy that Java clients and librdkafka offer by default, so a group can be shared with
 * them. KafkaJS's own has a name that they do not know, and gives members topics they did not ask for.
 */
export function rangeAssigner(cluster: Cluster, joining: () => void): Assigner {
  const { MemberAssignment, MemberMetadata } = kafkajs.AssignerProtocol;
  return {
    name: 'range',
    version: VERSION,
    protocol({ topics }) {
      joining();
      const metadata = MemberMetadata.encode({ version: VERSION, topics, userData: NO_DATA });
      return { name: 'range', metadata };
    },
    async assign(group) {
      const members = group.members
        .map(({ memberId, memberMetadata }) => ({
          memberId,
          topics: MemberMetadata.decode(memberMetadata)?.topics ?? [],
          shares: new Map<string, number[]>(),
        }))
        .sort((a, b) => (a.memberId < b.memberId ? -1 : 1));
      const topics = [...new Set(members.flatMap((member) => member.topics))];
      await cluster.addMultipleTargetTopics(topics);
      for (const topic of topics) {
        const partitions = partitionsOf(cluster, topic);
        const takers = members.filter((member) => member.topics.includes(topic));
        takers.forEach(({ shares }, index) => {
          const share = Math.ceil(partitions.length / (takers.length - index));
          if (share > 0) shares.set(topic, partitions.splice(0, share));
        });
      }
      return members.map(({ memberId, shares }) => {
        const assignment: Assignment = Object.fromEntries(shares);
        const encoded = MemberAssignment.encode({
          version: VERSION,
          assignment,
          userData: NO_DATA,
        });
        return { memberId, memberAssignment: encoded };
      });
    },
  };
}

export function partitionsOf(cluster: Cluster, topic: string): number[] {
  return cluster
    .findTopicPartitionMetadata(topic)
    .map(({ partitionId }) => partitionId)
    .sort((a, b) => a - b);
}
