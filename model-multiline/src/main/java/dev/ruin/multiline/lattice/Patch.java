package dev.ruin.multiline.lattice;

import dev.ruin.multiline.book.Book;
import dev.ruin.numerics.Cancellation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Capitals and horizons that one contour serves. A tilt is good for the points whose own best bound
 * is not much below the one that it gives, and small capitals are cheaper on a shorter lattice.
 *
 * @param capitals rising
 * @param horizons rising; an infinite one is alone
 */
record Patch(Contour contour, double[] capitals, double[] horizons) {
  /** Below e to this power, ψ is only bounded. */
  static final double UNDERFLOW = -680;

  private static final double MOST_MISMATCH = 4;
  private static final double SHORTER = 4;
  private static final int MOST_HORIZONS = 32;

  /** Covers every point of the grid at which ψ is not plainly 0 or 1. */
  static List<Patch> cover(Question question, double[] capitals, double[] horizons) {
    List<Patch> patches = new ArrayList<>();
    for (int end = horizons.length; end > 0; ) {
      int start = firstSharing(question, capitals[capitals.length - 1], horizons, end);
      double[] times = Arrays.copyOfRange(horizons, start, end);
      double[] open = Arrays.stream(capitals).filter(u -> isOpen(question, u, times)).toArray();
      addBands(question, open, times, patches);
      end = start;
    }
    return patches;
  }

  double horizon() {
    return horizons[horizons.length - 1];
  }

  double largestCapital() {
    return capitals[capitals.length - 1];
  }

  boolean underflows() {
    return contour.saddle().logBound(capitals[0], horizon()) < UNDERFLOW;
  }

  private static boolean isOpen(Question question, double capital, double[] horizons) {
    return Arrays.stream(horizons).anyMatch(time -> question.known(capital, time).isEmpty());
  }

  /** Horizons down to half of the longest can be read from its series in time. */
  private static int firstSharing(Question question, double capital, double[] horizons, int end) {
    double longest = horizons[end - 1];
    int start = end - 1;
    while (start > 0 && horizons[start - 1] >= longest / 2 && end - start < MOST_HORIZONS) {
      start--;
    }
    if (start == end - 1 || !isOpen(question, capital, new double[] {horizons[start]})) {
      return end - 1;
    }
    Saddle last = question.saddle(capital, longest, firstGuess(question.book(), capital, longest));
    for (; start < end - 1; start = (start + end) / 2) {
      Saddle own = Saddle.of(last.capped(), capital, horizons[start], guess(question, last));
      if (last.logBound(capital, horizons[start]) - own.logBound() <= MOST_MISMATCH / 2) {
        break;
      }
    }
    return start;
  }

  private static void addBands(
      Question question, double[] capitals, double[] horizons, List<Patch> patches) {
    if (capitals.length == 0) {
      return;
    }
    double horizon = horizons[horizons.length - 1];
    int end = capitals.length;
    double top = capitals[end - 1];
    Contour contour = contour(question, top, horizon, firstGuess(question.book(), top, horizon));
    while (true) {
      int start = end - 1;
      Contour next = contour;
      // Ever lower capitals are tried until one does not fit; the next patch starts above it.
      for (double share = 0.8; start > 0; share = share > 0.3 ? share * share : share / 4) {
        Cancellation.check();
        int tried = Math.min(firstFrom(capitals, share * capitals[end - 1]), start - 1);
        double guess = guess(question, contour.saddle());
        next = contour(question, capitals[tried], horizon, guess);
        if (!serves(contour, next)) {
          next = tried == start - 1 ? next : contour(question, capitals[start - 1], horizon, guess);
          break;
        }
        start = tried;
      }
      patches.add(new Patch(contour, Arrays.copyOfRange(capitals, start, end), horizons));
      if (start == 0) {
        return;
      }
      end = start;
      contour = next;
    }
  }

  private static boolean serves(Contour contour, Contour lower) {
    Saddle own = lower.saddle();
    double bound = contour.saddle().logBound(own.capital(), own.horizon());
    if (contour.saddle().logBound() < UNDERFLOW) {
      return bound < UNDERFLOW;
    }
    return bound - own.logBound() <= MOST_MISMATCH && SHORTER * lower.length() > contour.length();
  }

  private static Contour contour(Question question, double capital, double horizon, double guess) {
    return question.contour(question.saddle(capital, horizon, guess), guess);
  }

  private static int firstFrom(double[] capitals, double least) {
    int found = Arrays.binarySearch(capitals, least);
    return found >= 0 ? found : -found - 1;
  }

  private static double guess(Question question, Saddle near) {
    return near.rate() > 0
        ? near.rate()
        : firstGuess(question.book(), near.capital(), near.horizon());
  }

  private static double firstGuess(Book book, double capital, double horizon) {
    double claim = book.claimLines().isEmpty() ? 0 : CappedBook.typicalClaim(book);
    double rise = Swing.meanRise(book, Walk.eventRate(book) + 1 / horizon);
    return 1 / (capital + claim + rise);
  }
}
