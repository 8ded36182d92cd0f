package org.tripline.gateway.iec104;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class GroupInterrogationTest {
  @Test
  void theSixteenGroupsShareOutTheStationAsThePointListSays() throws IOException {
    try (Rig rig = new Rig("");
        Master master = new Master(rig.port)) {
      List<Integer> all = new ArrayList<>();
      for (int group = 1; group <= 16; group++) {
        for (int address : master.interrogateGroup(group).keySet()) {
          assertThat(rig.addresses.groups().of(rig.addresses.at(address))).isEqualTo(group);
          all.add(address);
        }
      }
      assertThat(all).containsExactlyInAnyOrderElementsOf(master.interrogate().keySet());
      assertThat(master.interrogateGroup(1)).containsKeys(1, 99);
      assertThat(master.interrogateGroup(2)).containsKey(address(rig, "MN/XCBR1.Pos"));
      assertThat(master.interrogateGroup(3)).containsKey(rig.address(rig.trip));
      assertThat(master.interrogateGroup(4)).containsKey(rig.address(rig.zone.line().distanceKm()));
      assertThat(master.interrogateGroup(5)).containsKey(address(rig, "MN/MMXU1.A.phsA"));
    }
  }

  @Test
  void theSettingsMoveAGroupOrAPointAndPhasesFollowTheirTrip() throws IOException {
    try (Rig rig =
            new Rig("interrogation_groups: {breaker M: 9, breaker M/1: 16, breaker M/4: 15}");
        Master master = new Master(rig.port)) {
      int trip = rig.address(rig.trip);
      assertThat(master.interrogateGroup(16)).containsOnlyKeys(trip, trip + 1, trip + 2);
      assertThat(master.interrogateGroup(15)).containsOnlyKeys(trip + 3);
      assertThat(master.interrogateGroup(9)).containsKey(address(rig, "MN/XCBR1.Pos"));
    }
  }

  @Test
  void differentGroupsMayWaitTogetherButNotOneTwice() throws IOException {
    try (Rig rig = new Rig("window: 1");
        RawMaster master = RawMaster.started(rig.port)) {
      rig.count(20);
      for (String qualifier : List.of("23", "24", "23")) {
        master.request("640106000100 000000" + qualifier);
      }
      List<String> answers = new ArrayList<>();
      while (answers.size() < 5) {
        String asdu = master.asdu();
        master.acknowledge();
        if (asdu.startsWith("64")) {
          answers.add(asdu.substring(4, 6) + " " + asdu.substring(18));
        }
      }
      assertThat(answers).containsExactly("07 23", "07 24", "47 23", "0a 23", "0a 24");
    }
  }

  private static int address(Rig rig, String id) {
    return rig.address(rig.station.model().point(id).orElseThrow());
  }
}
