package respan.standalone;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;

/** The guards pass additions and name breaks. Each row replaces some text, and gives a break that follows, or none. */
@Tag("released")
class ReleasedGuardsTest {
    private static final String OPENAPI = """
            {'paths': {'/a': {'get': {'parameters': [{'name': 'day', 'in': 'query'}],
              'responses': {'200': {'content': {'application/json': {'schema': {'$ref': '#/components/View'}}}}}}}},
             'components': {'View': {'properties': {'q': {'type': 'number'}, 'state': {'enum': ['done']}}}}}""";
    private static final String METRICS = """
            # TYPE respan_q gauge
            respan_q{region="town",statistic="mean",} 1.0
            """;
    private static final String SCHEMA = """
            {'oneOf': [{'$ref': '#/$defs/event'}, {'type': 'array'}], '$defs': {'event': {'required': ['id'],
             'properties': {'id': {'type': 'string'}, 'p': {'maximum': 1}, 'all': {'items': {'enum': ['a', 'b']}}}}}}""";
    private static final String FORECAST = "{'q': {'mean': 0.5}, 'curve': [1, 2], 'assumptions': ['old']}";

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            --seed | 1    | false | 1..* |
            --seed | 0..1 | false | 0..* |
            --rng  | 1    | false | 1..* | gone: respan --seed takes a value
            --seed | 0    | false | 1..* | gone: respan --seed takes a value
            --seed | 1    | true  | 1..* | new: respan requires --seed
            --seed | 1    | false | 2..* | new: respan requires parameter 2
            """)
    void commands(String flag, String arity, boolean required, String files, String expected) {
        CommandSpec later = command(flag, arity, required, files)
                .addOption(OptionSpec.builder("--new").build())
                .addSubcommand("score", command("--observed", "1", true, "1"));
        assertFinds(
                expected,
                ReleasedCommands.of(command("--seed", "1", false, "1..*")).breaksIn(ReleasedCommands.of(later)));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            View    | Renamed                   |
            'done'  | 'done', 'failed'          |
            /a      | /b                        | gone: GET /a
            'get'   | 'put'                     | gone: GET /a
            'day'   | 'days'                    | gone: GET /a takes query parameter day
            'query' | 'query', 'required': true | new: GET /a requires query parameter day
            number  | string                    | gone: GET /a answers 200 with $.q as number
            'done'  | 'ended'                   | gone: GET /a answers 200 with $.state = "done"
            """)
    void routes(String text, String replacement, String expected) {
        assertFinds(
                expected,
                ReleasedRoutes.of(json(OPENAPI)).breaksIn(ReleasedRoutes.of(json(edit(OPENAPI, text, replacement)))));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            0.5    | 0.7, 'se': 0 |
            'mean' | 'average'    | gone: GET gives $.q.mean as number
            [1, 2] | ['1']        | gone: GET gives $.curve[] as number
            """)
    void answers(String text, String replacement, String expected) {
        ReleasedAnswers released = new ReleasedAnswers();
        ReleasedAnswers later = new ReleasedAnswers();
        released.add("GET", json(FORECAST));
        later.add("GET", json(edit(FORECAST, text, replacement)));
        assertFinds(expected, released.surface.breaksIn(later.surface));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            "town"   | "city",kind="road" |
            respan_q | respan_quality     | gone: respan_q
            gauge    | counter            | gone: respan_q is a gauge
            region   | area               | gone: respan_q has the label region
            mean     | average            | gone: respan_q has the label statistic="mean"
            """)
    void metrics(String text, String replacement, String expected) {
        assertFinds(
                expected, ReleasedMetrics.of(METRICS).breaksIn(ReleasedMetrics.of(edit(METRICS, text, replacement))));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            true  | 'p':         | 'new': {}, 'p':                            |
            true  | 'b'          | 'b', 'c'                                   |
            true  | event        | hazard                                     |
            true  | 'oneOf': [   | 'oneOf': [{'type': 'null'},                |
            false | ['id']       | ['id', 'p']                                |
            false | 'maximum': 1 | 'maximum': 0.5                             |
            true  | ['id']       | ['id', 'p']                                | $<event>.p is newly required of producers
            false | ['id']       | []                                         | $<event>.id is no longer promised to consumers
            false | 'p':         | 'chance':                                  | $<event>.p is gone
            false | 'b'          | 'c'                                        | $<event>.all[] has lost the value "b"
            false | string       | integer                                    | $<event>.id: type was "string" and is "integer"
            false | 'maximum': 1 | 'maximum': 2                               | $<event>.p: maximum was 1 and is 2
            true  | 'maximum': 1 | 'maximum': 1, 'minimum': 0                 | $<event>.p: minimum was absent and is 0
            true  | 'string'     | 'string', 'pattern': 'x'                   | $<event>.id: pattern was absent and is "x"
            true  | 'string'     | 'string', 'enum': ['x']                    | $<event>.id: enum was absent and is ["x"]
            true  | ['id']       | ['id'], 'additionalProperties': false      | $<event>(additionalProperties) is no longer allowed
            false | array        | null                                       | $: type was "array" and is absent
            """)
    void schemas(boolean hasProducers, String text, String replacement, String expected) {
        assertFinds(
                expected,
                new ReleasedSchema(json(SCHEMA), json(edit(SCHEMA, text, replacement)), hasProducers).breaks());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            0.5    | 0.5, 'se': 0       |
            'old'  | 'new', 'old'       |
            0.5    | 0.5000000000000001 | a.json .q.mean was 0.5 and is 0.5000000000000001
            'mean' | 'average'          | a.json .q.mean is gone
            1, 2   | 1, 2, 3            | a.json .curve had 2 items and has 3
            'old'  | 'new'              | a.json .assumptions has lost "old"
            """)
    void jsonResults(String text, String replacement, String expected) {
        assertFinds(
                expected,
                ReleasedResult.breaks(
                        "a.json",
                        json(FORECAST).toString(),
                        json(edit(FORECAST, text, replacement)).toString()));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            bridge,cost,p;B1,9,0.5 |
            bridge,p;B1,0.6        | a.csv .p[0] was "0.5" and is "0.6"
            bridge,q;B1,0.5        | a.csv .p is gone
            bridge,p;B1,0.5;B2,0.1 | a.csv .p had 1 items and has 2
            """)
    void csvResults(String rows, String expected) {
        assertFinds(expected, ReleasedResult.breaks("a.csv", "bridge,p\nB1,0.5", rows.replace(';', '\n')));
    }

    @Test
    void aBreakFailsAndSoDoesAMissingOrEmptyFile(@TempDir Path folder) throws IOException {
        ReleasedVersion release = new ReleasedVersion(folder);
        ReleasedSurface current = new ReleasedSurface(List.of("respan.new"));
        assertThatThrownBy(() -> release.hold("topics.txt", current)).isInstanceOf(NoSuchFileException.class);
        Files.writeString(folder.resolve("topics.txt"), "");
        assertThatThrownBy(() -> release.hold("topics.txt", current)).hasMessageContaining("not to be empty");
        Files.writeString(folder.resolve("topics.txt"), "respan.old\n");
        assertThatThrownBy(() -> release.hold("topics.txt", current)).hasMessageContaining("gone: respan.old");
    }

    private static CommandSpec command(String flag, String arity, boolean required, String files) {
        return CommandSpec.create()
                .name("respan")
                .addOption(OptionSpec.builder(flag)
                        .type(String.class)
                        .arity(arity)
                        .required(required)
                        .build())
                .addPositional(PositionalParamSpec.builder()
                        .type(List.class)
                        .index("0..*")
                        .arity(files)
                        .build());
    }

    private static String edit(String original, String text, String replacement) {
        assertThat(original).contains(text);
        return original.replace(text, replacement);
    }

    private static JsonNode json(String text) {
        return Cli.parse(text.replace('\'', '"'));
    }

    private static void assertFinds(String expected, List<String> breaks) {
        if (expected == null) {
            assertThat(breaks).isEmpty();
        } else {
            assertThat(breaks).contains(expected);
        }
    }
}
