package dev.ruin.worker.crew;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.Semaphore;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(60)
class CrewTest {
  private final Crew crew = new Crew("test", 1);
  private final BlockingQueue<String> news = new LinkedBlockingQueue<>();
  private final Semaphore release = new Semaphore(0);

  @AfterEach
  void close() {
    release.release();
    crew.close();
  }

  @Test
  void aDropInterruptsItsOwnWorkAndNotTheNext() throws InterruptedException {
    add("unwanted", Duration.ofHours(1), this::awaitInterruption);
    assertThat(news.take()).isEqualTo("unwanted runs");
    add("unwanted", Duration.ofHours(1), () -> {});
    add("next", Duration.ofHours(1), () -> news.add("interrupted: " + Thread.interrupted()));
    crew.drop(chore -> chore.job().equals("unwanted"));

    assertThat(List.of(news.take(), news.take(), news.take(), news.take()))
        .containsExactly("unwanted dropped", "unwanted dropped", "next runs", "interrupted: false");
  }

  @Test
  void aThreadThatIgnoresItsTimeoutIsReplaced() throws InterruptedException {
    add("hung", Duration.ZERO, release::acquireUninterruptibly);
    assertThat(news.take()).isEqualTo("hung runs");
    add("next", Duration.ofHours(1), () -> {});
    while (crew.stuck() == 0) {
      crew.patrol();
      Thread.sleep(20);
    }
    assertThat(List.of(news.take(), news.take())).containsExactly("hung timed out", "next runs");

    release.release();
    while (crew.stuck() > 0) {
      Thread.sleep(20);
    }
    assertThat(crew.longestStuck()).isZero();
  }

  @Test
  void aDrainEndsWhatRunsAndLeavesWhatWaits() throws InterruptedException {
    add("running", Duration.ofHours(1), release::acquireUninterruptibly);
    assertThat(news.take()).isEqualTo("running runs");
    add("waiting", Duration.ofHours(1), () -> {});
    crew.close();
    release.release();
    crew.awaitIdle(System.nanoTime() + Duration.ofHours(1).toNanos());

    assertThat(crew.busy()).isZero();
    assertThat(crew.waiting()).isOne();
  }

  private void add(String job, Duration timeout, Runnable body) {
    crew.add(new Chore("tenant", job, 0, timeout, body, news));
  }

  private void awaitInterruption() {
    try {
      release.acquire();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
