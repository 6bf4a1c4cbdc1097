package org.onosproject.rulebricks.manager.network;

import com.google.common.collect.ArrayListMultimap;
import com.google.common.collect.ListMultimap;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.onosproject.net.DeviceId;
import org.onosproject.net.Link;

/** Shortest paths over a set of links. Ties are broken by name, so every node finds the same ones. */
final class Hops {
    private static final Comparator<Link> BY_SOURCE = Comparator.comparing(link -> link.src().toString());

    private final ListMultimap<DeviceId, Link> into = ArrayListMultimap.create();
    private final Map<DeviceId, Map<DeviceId, Link>> trees = new HashMap<>();

    Hops(Collection<Link> links) {
        links.stream().sorted(BY_SOURCE).forEach(link -> into.put(link.dst().deviceId(), link));
    }

    /** The links from one switch to another, which are none if the two are the same. Empty if there is no path. */
    Optional<List<Link>> path(DeviceId from, DeviceId to) {
        Map<DeviceId, Link> tree = trees.computeIfAbsent(to, this::treeTowards);
        List<Link> path = new ArrayList<>();
        for (DeviceId at = from; !at.equals(to); at = tree.get(at).dst().deviceId()) {
            if (!tree.containsKey(at)) {
                return Optional.empty();
            }
            path.add(tree.get(at));
        }
        return Optional.of(path);
    }

    private Map<DeviceId, Link> treeTowards(DeviceId root) {
        Map<DeviceId, Link> tree = new HashMap<>();
        Deque<DeviceId> reached = new ArrayDeque<>(List.of(root));
        while (!reached.isEmpty()) {
            for (Link link : into.get(reached.remove())) {
                DeviceId next = link.src().deviceId();
                if (!next.equals(root) && tree.putIfAbsent(next, link) == null) {
                    reached.add(next);
                }
            }
        }
        return tree;
    }
}
