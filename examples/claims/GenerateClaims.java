import java.time.LocalDate;
import java.util.Locale;
import java.util.Random;

/**
 * Prints made-up claims of a motor and property book, as in generated-claims.csv. An argument
 * multiplies the size of the book: {@code java GenerateClaims.java 1000 > large.csv}.
 */
public final class GenerateClaims {
  private static final double MOTOR_A_DAY = 0.35;
  private static final double PROPERTY_A_DAY = 0.2;

  public static void main(String[] args) {
    double size = args.length == 0 ? 1 : Double.parseDouble(args[0]);
    Random random = new Random(1);
    StringBuilder out = new StringBuilder("Generated sample claims: not real data\n");
    out.append("Date,Line,Amount\n");
    for (var day = LocalDate.of(2020, 1, 1); day.getYear() < 2026; day = day.plusDays(1)) {
      for (int n = poisson(random, size * MOTOR_A_DAY); n > 0; n--) {
        // Lognormal, with meanlog 8.3 and sdlog 0.9.
        out.append(row(day, "Motor", StrictMath.exp(8.3 + 0.9 * random.nextGaussian())));
      }
      for (int n = poisson(random, size * PROPERTY_A_DAY); n > 0; n--) {
        // Lomax, with shape 2.2 and scale 24,000.
        out.append(row(day, "Property", 24_000 * StrictMath.expm1(exponential(random) / 2.2)));
      }
    }
    System.out.print(out);
  }

  private static String row(LocalDate day, String line, double amount) {
    return String.format(Locale.ROOT, "%s,%s,%.2f\n", day, line, Math.max(amount, 0.01));
  }

  private static int poisson(Random random, double mean) {
    int count = 0;
    for (double time = exponential(random); time < mean; time += exponential(random)) {
      count++;
    }
    return count;
  }

  private static double exponential(Random random) {
    return -StrictMath.log(1 - random.nextDouble());
  }
}
