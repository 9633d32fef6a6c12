import java.io.BufferedReader;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Asks Java's engine about words, in the way that engines.py describes. */
class Engine {
    static String text(String hex) {
        return new String(HexFormat.of().parseHex(hex), StandardCharsets.UTF_8);
    }

    static String verdicts(String line) {
        String[] parts = line.split(",", -1);
        StringBuilder verdicts = new StringBuilder();
        try {
            Pattern pattern = Pattern.compile(text(parts[0]));
            for (int at = 1; at < parts.length; at++) {
                Matcher matcher = pattern.matcher(text(parts[at]));
                verdicts.append(matcher.matches() ? 2 : matcher.reset().find() ? 1 : 0);
            }
        } catch (RuntimeException refusal) {
            return "refused";
        }
        return verdicts.toString();
    }

    public static void main(String[] arguments) {
        new BufferedReader(new InputStreamReader(System.in)).lines().map(Engine::verdicts).forEach(System.out::println);
    }
}
