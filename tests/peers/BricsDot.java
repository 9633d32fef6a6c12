import dk.brics.automaton.RegExp;
import java.nio.file.Files;
import java.nio.file.Path;

/** Draws the regex of each N.regex that is named as N.out. */
public class BricsDot {
    public static void main(String[] paths) throws Exception {
        for (String path : paths) {
            String drawing = new RegExp(Files.readString(Path.of(path))).toAutomaton().toDot();
            Files.writeString(Path.of(path.replace(".regex", ".out")), drawing);
        }
    }
}
