import dk.brics.automaton.Automaton;
import dk.brics.automaton.RegExp;

/** Prints the seconds from a regex to its minimal DFA, and the number of states. */
public class Brics {
    public static void main(String[] arguments) {
        long start = System.nanoTime();
        Automaton automaton = new RegExp(arguments[0]).toAutomaton();
        automaton.minimize();
        System.out.println((System.nanoTime() - start) / 1e9 + " " + automaton.getNumberOfStates());
    }
}
