package dev.pdeservice.web.json;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

class SummaryJsonTest {
    @Test
    void aFigureThatIsNotFiniteIsNullAndAWavesLastEnergyIsCalledFinal() {
        JsonMapper.Builder builder = JsonMapper.builder();
        new JsonConfiguration().apiJson().customize(builder);
        JsonMapper mapper = builder.build();

        JsonNode json = mapper.readTree(mapper.writeValueAsString(new FieldJson.EnergyJson(Double.NaN, 2)));

        assertThat(json).hasToString("{\"initial\":null,\"final\":2.0}");
    }
}
