package respan.formats.json;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonValue;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.SerializationFeature;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.datatype.jsr310.JavaTimeModule;
import java.io.IOException;
import java.io.UncheckedIOException;
import respan.model.InputException;
import respan.model.Labelled;

/** The one JSON form of Respan's records, on the command line, over HTTP and in Kafka. */
public final class Json {
    private static final ObjectMapper MAPPER = JsonMapper.builder()
            .addModule(new JavaTimeModule())
            .addMixIn(Labelled.class, ByLabel.class)
            .disable(SerializationFeature.WRITE_DATES_AS_TIMESTAMPS)
            .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
            .enable(DeserializationFeature.FAIL_ON_NULL_FOR_PRIMITIVES)
            .defaultPropertyInclusion(
                    JsonInclude.Value.construct(JsonInclude.Include.NON_NULL, JsonInclude.Include.NON_NULL))
            .build();

    private interface ByLabel {
        @JsonValue
        @SuppressWarnings("unused") // Jackson reads the annotation.
        String label();
    }

    private Json() {}

    public static byte[] bytes(Object value) {
        try {
            return MAPPER.writeValueAsBytes(value);
        } catch (JsonProcessingException e) {
            throw new UncheckedIOException(e);
        }
    }

    public static String text(Object value) {
        return new String(bytes(value), UTF_8);
    }

    public static ObjectNode object() {
        return MAPPER.createObjectNode();
    }

    public static ObjectNode tree(Object record) {
        return MAPPER.valueToTree(record);
    }

    /** Parses a record. If it is malformed, the error is reported at the given place. */
    public static <T> T read(byte[] json, Class<T> type, String place) {
        try {
            return requireNonNull(MAPPER.readValue(json, type), "it is null");
        } catch (IOException | RuntimeException e) {
            Throwable cause = requireNonNullElse(e.getCause(), e);
            String fault = cause instanceof JsonProcessingException parsing
                    ? parsing.getOriginalMessage()
                    : String.valueOf(cause.getMessage());
            throw new InputException(place, "it cannot be read: " + fault, "Follow the topic's JSON Schema");
        }
    }
}
