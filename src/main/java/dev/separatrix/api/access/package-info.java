/** Who may call the service: API keys, and the origins and hosts that a service without keys answers. */
package dev.separatrix.api.access;
