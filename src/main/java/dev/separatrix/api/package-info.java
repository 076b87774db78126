/** HTTP: routes, views of jobs, problem documents and the OpenAPI description. */
package dev.separatrix.api;
