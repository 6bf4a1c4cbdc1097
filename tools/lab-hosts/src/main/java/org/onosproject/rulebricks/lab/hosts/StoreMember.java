package org.onosproject.rulebricks.lab.hosts;

import io.atomix.cluster.Node;
import io.atomix.cluster.discovery.BootstrapDiscoveryProvider;
import io.atomix.core.Atomix;
import io.atomix.protocols.raft.partition.RaftPartitionGroup;
import io.atomix.storage.StorageLevel;

import java.io.File;
import java.util.ArrayList;
import java.util.List;

import static java.util.stream.Collectors.toList;

/** One Atomix member of a cluster's store. It runs on the Atomix jars of the ONOS that it serves. */
public final class StoreMember {
    private static final int PORT = 5679;

    private StoreMember() {
    }

    /** Takes its own number, its data folder, and the address of every member. Prints a line once it has a quorum. */
    public static void main(String[] args) throws InterruptedException {
        List<Node> members = new ArrayList<>();
        for (int i = 2; i < args.length; i++) {
            members.add(Node.builder().withId("store" + (i - 1)).withHost(args[i]).withPort(PORT).build());
        }
        Node self = members.get(Integer.parseInt(args[0]) - 1);
        Atomix.builder().withClusterId("onos").withMemberId(self.id().id())
                .withHost(self.address().host()).withPort(PORT)
                .withMembershipProvider(BootstrapDiscoveryProvider.builder().withNodes(members).build())
                .withManagementGroup(group("system", 1, members, args[1]))
                .withPartitionGroups(group("raft", members.size(), members, args[1]))
                .build().start().join();
        System.out.println("listening");
        Thread.currentThread().join();
    }

    /** Mapped, as ONOS's own tools configure it. With DISK, a restarted member can stop applying its log for good. */
    private static RaftPartitionGroup group(String name, int partitions, List<Node> members, String data) {
        return RaftPartitionGroup.builder(name).withNumPartitions(partitions).withPartitionSize(members.size())
                .withMembers(members.stream().map(member -> member.id().id()).collect(toList()))
                .withStorageLevel(StorageLevel.MAPPED).withDataDirectory(new File(data, name)).build();
    }
}
