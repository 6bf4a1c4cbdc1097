package org.onosproject.rulebricks.lab.driver;

import com.fasterxml.jackson.databind.JsonNode;
import com.google.common.base.Splitter;
import com.google.common.net.InetAddresses;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/** The meaning of a wall, in a few lines that share nothing with the app: the top-most live brick wins. */
public final class WallModel {
    private final List<Map.Entry<String, String>> bricks = new ArrayList<>();

    WallModel(JsonNode plan) {
        for (JsonNode brick : plan.get("bricks")) {
            List<String> prefix = Splitter.on('/').splitToList(brick.get("prefix").asText());
            bricks.add(Map.entry(bits(prefix.get(0)).substring(0, Integer.parseInt(prefix.get(1))),
                    brick.get("replica").asText()));
        }
    }

    public String replicaOf(String client, String... dead) {
        String bits = bits(client);
        return bricks.stream().filter(brick -> bits.startsWith(brick.getKey())).map(Map.Entry::getValue)
                .filter(replica -> !Arrays.asList(dead).contains(replica)).findFirst().orElse("nobody");
    }

    /** A line for each client whose answer is not the one that the wall names. */
    public List<String> surprises(Map<String, String> answers, String... dead) {
        List<String> surprises = new ArrayList<>();
        answers.forEach((client, answer) -> {
            String planned = replicaOf(client, dead);
            if (!answer.equals(planned)) {
                surprises.add(client + " should reach " + planned + " but got " + answer);
            }
        });
        return surprises;
    }

    private static String bits(String address) {
        byte[] bytes = InetAddresses.forString(address).getAddress();
        return new BigInteger(1, bytes).setBit(8 * bytes.length).toString(2).substring(1);
    }
}
