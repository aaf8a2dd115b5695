package dev.pdeservice.web.security;

import org.springframework.boot.autoconfigure.condition.ConditionalOnProperty;
import org.springframework.boot.web.servlet.FilterRegistrationBean;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.core.Ordered;
import org.springframework.web.filter.ForwardedHeaderFilter;

/** Removes forwarded headers that are not to be believed. To ignore them is not enough: springdoc reads them itself. */
@Configuration(proxyBeanMethods = false)
@ConditionalOnProperty(name = Exposure.FORWARDED, havingValue = "none")
class ForwardedHeadersConfiguration {

    @Bean
    FilterRegistrationBean<ForwardedHeaderFilter> forwardedHeaderRemover() {
        ForwardedHeaderFilter filter = new ForwardedHeaderFilter(true);
        filter.setRemoveOnly(true);
        FilterRegistrationBean<ForwardedHeaderFilter> registration = new FilterRegistrationBean<>(filter);
        registration.setOrder(Ordered.HIGHEST_PRECEDENCE);
        return registration;
    }
}
