package respan.formats.fragility;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import respan.engine.fragility.FitMethod;
import respan.engine.fragility.Workload;
import respan.formats.text.Documents;
import respan.formats.text.Field;
import respan.formats.text.Source;
import respan.model.Notes;

/**
 * The inputs of one derivation of fragility curves.
 *
 * @param method null for the description's own, or else that of the paper
 * @param records files or folders of accelerograms, in place of the description's
 */
public record Request(Path file, @Nullable FitMethod method, List<Path> records, Workload workload) {
    Parameters description(Notes warnings) {
        return new Parameters(Documents.yaml(Source.read(file), warnings), null, warnings);
    }

    FitMethod method(Parameters description, FitMethod papers) {
        FitMethod described = description.field("method").orElse(field -> field.choice(FitMethod.class), papers);
        return method != null ? method : described;
    }

    /** The description's id, or else its file's name. */
    String id(Parameters description) {
        return description
                .field("id")
                .orElse(Field::text, String.valueOf(file.getFileName()).replaceFirst("(?<=.)\\.\\w+$", ""));
    }

    /** A path in the description is absolute, or relative to it. */
    Path beside(Field path) {
        try {
            return file.resolveSibling(path.text().replace('\\', '/'));
        } catch (InvalidPathException e) {
            throw path.error(path.quoted() + " is not a path", "Correct it");
        }
    }
}
