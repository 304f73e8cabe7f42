package dev.ruin.worker.crew;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class FairQueueTest {
  private final FairQueue queue = new FairQueue();

  @Test
  void tenantsShareTimeEquallyHoweverManyJobsTheyHave() {
    IntStream.range(0, 100).forEach(n -> queue.add(new Chore("flood", "job " + n, 0)));
    IntStream.range(0, 100).forEach(n -> queue.add(new Chore("single", "job", n)));

    assertThat(run(20, chore -> 1))
        .filteredOn(chore -> chore.tenant().equals("single"))
        .hasSize(10);
  }

  @Test
  void jobsShareTimeAndNotTurns() {
    for (int n = 0; n < 100; n++) {
      queue.add(new Chore("tenant", "slow", n));
      queue.add(new Chore("tenant", "quick", n));
    }

    assertThat(run(33, chore -> chore.job().equals("slow") ? 10 : 1))
        .filteredOn(chore -> chore.job().equals("slow"))
        .hasSize(3);
  }

  @Test
  void aNewcomerHasNoCreditForTheTimeBeforeIt() {
    IntStream.range(0, 100).forEach(n -> queue.add(new Chore("old", "job", n)));
    run(50, chore -> 1);
    IntStream.range(0, 100).forEach(n -> queue.add(new Chore("new", "job", n)));

    assertThat(run(10, chore -> 1)).filteredOn(chore -> chore.tenant().equals("new")).hasSize(5);
  }

  @Test
  void aSecondThreadGoesToWhoeverHasNone() {
    Stream.of("a", "a", "b").forEach(tenant -> queue.add(new Chore(tenant, "job", 0)));

    assertThat(List.of(queue.take().tenant(), queue.take().tenant())).containsExactly("a", "b");
  }

  @Test
  void aJobsLowestOrderGoesFirstAndRemovedOnesNever() {
    IntStream.of(3, 1, 2, 0).forEach(n -> queue.add(new Chore("tenant", "job", n)));

    assertThat(queue.remove(chore -> chore.order() == 2)).hasSize(1);
    assertThat(run(3, chore -> 1)).extracting(Assignment::order).containsExactly(0L, 1L, 3L);
    assertThat(queue.waiting()).isZero();
  }

  private List<Assignment> run(int turns, Function<Assignment, Integer> nanos) {
    List<Assignment> ran = new ArrayList<>();
    for (int turn = 0; turn < turns; turn++) {
      ran.add(queue.take());
      queue.finished(ran.get(turn), nanos.apply(ran.get(turn)));
    }
    return ran;
  }
}
