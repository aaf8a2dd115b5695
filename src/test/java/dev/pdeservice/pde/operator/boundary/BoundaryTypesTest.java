package dev.pdeservice.pde.operator.boundary;

import static org.assertj.core.api.Assertions.assertThat;

import dev.pdeservice.pde.model.Condition;
import org.junit.jupiter.api.Test;

class BoundaryTypesTest {
    @Test
    void everyConditionHasAType() {
        assertThat(BoundaryTypes.known()).containsExactlyInAnyOrder(Condition.class.getPermittedSubclasses());
    }
}
