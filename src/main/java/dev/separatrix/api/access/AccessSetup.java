package dev.separatrix.api.access;

import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.web.SecurityFilterChain;

@Configuration(proxyBeanMethods = false)
class AccessSetup {
    @Bean
    SecurityFilterChain filterChain(HttpSecurity http) {
        return http.csrf(csrf -> csrf.disable()).build();
    }
}
