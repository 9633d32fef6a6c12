import java.io.BufferedReader;
import java.io.InputStreamReader;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Prints the characters of each class on standard input, in the way that `engines.py ranges` does. */
class Ranges {
    public static void main(String[] arguments) {
        int[] codes = IntStream.rangeClosed(0, 0x10FFFF).filter(code -> code < 0xD800 || code > 0xDFFF).toArray();
        String all = new String(codes, 0, codes.length);
        new BufferedReader(new InputStreamReader(System.in)).lines().forEach(line -> System.out.println(
            Pattern.compile(line + "++").matcher(all).results()
                .map(run -> String.format("%x-%x", all.codePointAt(run.start()), all.codePointBefore(run.end())))
                .collect(Collectors.joining(" "))));
    }
}
