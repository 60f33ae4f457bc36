package respan.http;

import io.quarkus.smallrye.openapi.OpenApiFilter;
import java.util.List;
import org.eclipse.microprofile.openapi.OASFilter;
import org.eclipse.microprofile.openapi.models.media.Schema;
import respan.model.Labelled;

/** Makes the OpenAPI document spell enums as the JSON does. */
@OpenApiFilter(stages = OpenApiFilter.RunStage.BUILD)
public class OpenApiLabels implements OASFilter {
    @Override
    public Schema filterSchema(Schema schema) {
        List<Object> values = schema.getEnumeration();
        return values == null
                ? schema
                : schema.enumeration(values.stream()
                        .<Object>map(value -> ((Labelled) value::toString).label())
                        .toList());
    }
}
