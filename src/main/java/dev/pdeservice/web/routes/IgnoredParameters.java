package dev.pdeservice.web.routes;

import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.lang.reflect.Parameter;
import java.lang.reflect.RecordComponent;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.springdoc.core.annotations.ParameterObject;
import org.springframework.stereotype.Component;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.servlet.HandlerInterceptor;
import org.springframework.web.servlet.config.annotation.InterceptorRegistry;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;

/**
 * Names, in a header, the query parameters that a result route does not know. They cannot be refused, since released
 * clients may send them, and yet {@code ?t=3} for {@code ?time=3} should not pass unseen.
 */
@Component
class IgnoredParameters implements HandlerInterceptor, WebMvcConfigurer {
    private static final String HEADER = "X-Ignored-Parameters";
    private static final int MOST_NAMES = 10;
    private static final int LONGEST_NAME = 24;

    @Override
    public void addInterceptors(InterceptorRegistry registry) {
        registry.addInterceptor(this).addPathPatterns("/v1/jobs/*/*").excludePathPatterns("/v1/jobs/*/cancel");
    }

    @Override
    public boolean preHandle(HttpServletRequest request, HttpServletResponse response, Object handler) {
        if (request.getQueryString() != null && handler instanceof HandlerMethod route) {
            Set<String> known = Arrays.stream(route.getMethod().getParameters())
                    .flatMap(IgnoredParameters::namesOf)
                    .collect(Collectors.toSet());
            String ignored = request.getParameterMap().keySet().stream()
                    .filter(name -> !known.contains(name))
                    .limit(MOST_NAMES)
                    .map(name -> URLEncoder.encode(
                            name.substring(0, Math.min(LONGEST_NAME, name.length())), StandardCharsets.UTF_8))
                    .collect(Collectors.joining(", "));
            if (!ignored.isEmpty()) {
                response.setHeader(HEADER, ignored);
            }
        }
        return true;
    }

    private static Stream<String> namesOf(Parameter parameter) {
        if (parameter.isAnnotationPresent(ParameterObject.class)) {
            return Arrays.stream(parameter.getType().getRecordComponents()).map(RecordComponent::getName);
        }
        return Stream.ofNullable(parameter.getAnnotation(RequestParam.class))
                .map(declared -> declared.name().isEmpty() ? parameter.getName() : declared.name());
    }
}
