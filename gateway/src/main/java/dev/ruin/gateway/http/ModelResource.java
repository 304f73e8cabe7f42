package dev.ruin.gateway.http;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.ruin.contract.input.Json;
import dev.ruin.contract.input.Spelling;
import dev.ruin.gateway.Refusals;
import dev.ruin.gateway.model.ModelCatalog;
import dev.ruin.protocol.message.Announcement;
import jakarta.annotation.security.PermitAll;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import java.util.List;
import java.util.Map;

/** The models as they announced themselves. They hold nothing of any tenant. */
@Path("/v1/models")
@Produces(MediaType.APPLICATION_JSON)
@PermitAll
public final class ModelResource {
  private final ModelCatalog catalog;

  ModelResource(ModelCatalog catalog) {
    this.catalog = catalog;
  }

  @GET
  public byte[] list() {
    return Json.write(Map.of("models", catalog.announcements().stream().map(this::show).toList()));
  }

  @GET
  @Path("{name}")
  public byte[] get(String name) {
    return catalog.announcements().stream()
        .filter(announcement -> announcement.model().name().equals(name))
        .findAny()
        .map(announcement -> Json.write(show(announcement)))
        .orElseThrow(
            () ->
                Refusals.of(
                    404,
                    "Not found",
                    Spelling.unknown("model", name, List.copyOf(catalog.names()))));
  }

  private ObjectNode show(Announcement announcement) {
    return Json.MAPPER
        .<ObjectNode>valueToTree(announcement.model())
        .put("release", announcement.release())
        .put("workers", catalog.workers(announcement.model().name()).size());
  }
}
