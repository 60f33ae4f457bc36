package respan.model;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Collects warnings and assumptions, folding those that concern many bridges or rows into one line each. */
public final class Notes {
    private static final int NAMED_SUBJECTS = 5;

    private final int namedSubjects;
    private final Map<String, List<String>> subjectsByNote = new LinkedHashMap<>();

    private final Set<String> aboutLastSubject = new LinkedHashSet<>();
    private String lastSubject = "";

    private @Nullable InputException firstRefusal;
    private int rowsLeftOut;

    public Notes() {
        this(NAMED_SUBJECTS);
    }

    private Notes(int namedSubjects) {
        this.namedSubjects = namedSubjects;
    }

    /** Notes whose lines list every subject (a bridge or a row), rather than the first five. */
    public static Notes unabridged() {
        return new Notes(Integer.MAX_VALUE);
    }

    /** New, empty notes that list as many subjects on a line as these do. */
    public Notes blank() {
        return new Notes(namedSubjects);
    }

    /** Notes a part of a file that was skipped. The first such error is kept for {@link #requireNothingRefused}. */
    public void refuse(String note, String subject, InputException error) {
        add(note, subject);
        firstRefusal = requireNonNullElse(firstRefusal, error);
    }

    public void requireNothingRefused() {
        if (firstRefusal != null) {
            throw firstRefusal;
        }
    }

    public void countLeftOut(int rows) {
        rowsLeftOut += rows;
    }

    public int rowsLeftOut() {
        return rowsLeftOut;
    }

    public void add(String note) {
        subjectsByNote.computeIfAbsent(note, key -> new ArrayList<>());
    }

    public void add(String note, String subject) {
        if (!subject.equals(lastSubject)) {
            lastSubject = subject;
            aboutLastSubject.clear();
        }
        if (!aboutLastSubject.add(note)) {
            return;
        }
        subjectsByNote.computeIfAbsent(note, key -> new ArrayList<>()).add(subject);
    }

    /** The notes on the subject that was noted last; empty for any other subject. */
    public List<String> about(String subject) {
        return subject.equals(lastSubject) ? List.copyOf(aboutLastSubject) : List.of();
    }

    public List<String> lines() {
        return subjectsByNote.entrySet().stream()
                .map(entry -> line(entry.getKey(), entry.getValue()))
                .toList();
    }

    private String line(String note, List<String> subjects) {
        if (subjects.isEmpty()) {
            return note;
        }
        int named = Math.min(namedSubjects, subjects.size());
        String rest = subjects.size() > named ? " and " + (subjects.size() - named) + " more" : "";
        return note + " (" + String.join(subjects.get(0).contains(", ") ? "; " : ", ", subjects.subList(0, named))
                + rest + ")";
    }
}
