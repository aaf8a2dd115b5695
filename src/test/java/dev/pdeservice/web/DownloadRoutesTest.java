package dev.pdeservice.web;

import static org.assertj.core.api.Assertions.assertThat;

import dev.pdeservice.web.Api.Reply;
import java.io.IOException;
import java.io.InputStream;
import java.net.Proxy;
import java.net.URI;
import java.net.URLConnection;
import java.net.http.HttpRequest.BodyPublishers;
import java.nio.charset.StandardCharsets;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

@WithService
class DownloadRoutesTest {
    @Test
    void aCsvHasAHeaderAndALineForEachNodeAndIsOfferedAsAFile(Api api) {
        Reply csv = api.get(api.solve(Specs.ROD).self() + "/solution?time=0.1&stride=2&format=csv");

        assertThat(csv.body()).isEqualTo("t,x,u\n0.1,0.0,64.0\n0.1,2.0,0.0\n0.1,4.0,0.0\n");
        assertThat(csv.header("Content-Disposition")).matches("attachment; filename=\"solution-\\w{8}\\.csv\"");
    }

    @Test
    void aSliceKeepsItsAxisWithOneNodeWhateverTheStride(Api api) {
        String path = api.solve(Specs.PLATE).text("/links/solution");

        assertThat(api.get(path + "?slice=x:3").body())
                .isEqualTo(
                        "{\"axes\":{\"x\":[3.0],\"y\":[0.0,1.0,2.0]},\"dims\":[\"y\",\"x\"],\"values\":[[9.0],[13.0],[17.0]]}");
        assertThat(api.get(path + "?slice=y:1&stride=3").json().get("values")).hasToString("[[4.0,13.0]]");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            solution?slice=z:0      | x, y may stand once
            solution?slice=x:0,x:1  | may stand once
            solution?slice=x:0.5    | a node's index
            flux?slice=x:-1         | a node's index
            flux?slice=y:3          | from 0 to 2 along y
            plot?slice=x:0,y:0      | at least one axis
            plot?format=svg         | one of png
            """)
    void aBadChoiceIsRefusedWithItsCure(String route, String cure, Api api) {
        assertThat(api.get(api.solve(Specs.PLATE).self() + "/" + route).refusal(400, "INVALID_PARAMETER"))
                .contains(cure);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            text/*                                        | text/csv
            */*, application/x-npy                        | application/x-npy
            application/json;q=0.5, application/x-netcdf  | application/x-netcdf
            application/x-vtk, application/json           | application/x-vtk
            application/json;q=0, application/*           | application/x-npy
            """)
    void acceptChoosesTheFormat(String accept, String type, Api api) {
        assertThat(api.get(api.solve(Specs.PLATE).text("/links/flux"), "Accept", accept)
                        .header("Content-Type"))
                .startsWith(type);
    }

    @ParameterizedTest
    @ValueSource(strings = {"spec", "summary", "history", "solution", "flux?format=npy", "plot"})
    void whatTheClientHasIsNotSentAgainWhileTheJobExists(String route, Api api) {
        String job = api.solve(Specs.ROD).self();
        String tag = api.get(job + "/" + route).header("ETag");

        assertThat(api.get(job + "/" + route, "If-None-Match", tag).status()).isEqualTo(304);
        api.delete(job);
        api.get(job + "/" + route, "If-None-Match", tag).refusal(404, "NOT_FOUND");
    }

    @Test
    void eachFormatHasItsOwnTag(Api api) {
        String path = api.solve(Specs.ROD).text("/links/solution");

        Reply csv = api.get(
                path, "Accept", "text/csv", "If-None-Match", api.get(path).header("ETag"));

        assertThat(csv.body()).startsWith("t,x,u");
        assertThat(String.join(",", csv.response().headers().allValues("Vary"))).containsPattern("(?i)accept\\s*(,|$)");
    }

    @Test
    void headGivesTheHeadersAlone(Api api) {
        String job = api.solve(Specs.ROD).self();

        assertThat(api.send("HEAD", job + "/solution?format=vtk", BodyPublishers.noBody())
                        .header("Content-Type"))
                .isEqualTo("application/x-vtk");
        assertThat(api.send("HEAD", job + "/events", BodyPublishers.noBody()).status())
                .isEqualTo(200);
    }

    @ParameterizedTest
    @ValueSource(strings = {"solution", "flux?format=csv", "history"})
    void textIsCompressedOnceForThoseWhoTakeGzip(String route, Api api) throws IOException {
        String path = api.solve(Specs.ROD.replace("0.4", "40")).self() + "/" + route;
        URLConnection connection = URI.create(api.url() + path).toURL().openConnection(Proxy.NO_PROXY);
        connection.setRequestProperty("Accept-Encoding", "br, gzip;q=0.5");

        try (InputStream body = new GZIPInputStream(connection.getInputStream())) {
            assertThat(connection.getContentEncoding()).isEqualTo("gzip");
            assertThat(new String(body.readAllBytes(), StandardCharsets.UTF_8))
                    .isEqualTo(api.get(path, "Accept-Encoding", "gzip;q=0").body());
        }
    }

    /** The rod's first two steps give 64, 16, 0, … and 64, 24, 4, …. */
    @Test
    void theWideTableHasARowForEachTime(Api api) {
        String table = api.get(api.solve(Specs.ROD).self() + "/solution?format=csv&layout=wide")
                .body();

        assertThat(table.lines())
                .startsWith("t,0.0,1.0,2.0,3.0,4.0")
                .contains("0.1,64.0,16.0,0.0,0.0,0.0", "0.2,64.0,24.0,4.0,0.0,0.0");
        assertThat(api.get(api.solve(Specs.PLATE).self() + "/solution?format=csv&layout=wide")
                        .refusal(400, "INVALID_PARAMETER"))
                .contains("'slice'");
    }

    @Test
    void theHistoryIsATableInWhichNamesStayText(Api api) {
        String job = api.solve("""
{"domain": {"x": {"to": 2, "intervals": 2}}, "equation": {"type": "heat", "diffusivity": 1}, "initial": "x",
 "boundaries": {"others": {"type": "dirichlet", "value": "x"}}, "time": {"end": 0.25, "step": 0.25},
 "method": {"scheme": "explicit"},
 "output": {"probes": {"=1+1": {"x": 0}, "a,\\"b\\";@c": {"x": 1}, "t": {"x": 2}}, "monitors": {"top": "highest(u)"}}}""").self();

        Api.Reply table = api.get(job + "/history?format=csv");

        assertThat(table.body().lines())
                .containsExactly(
                        "t,'=1+1,\"a,\"\"b\"\";'@c\",probes.t,top", "0.0,0.0,1.0,2.0,2.0", "0.25,0.0,1.0,2.0,2.0");
        assertThat(table.header("Content-Disposition")).contains("history-");
        assertThat(api.get(job + "/history", "Accept", "text/csv").body()).isEqualTo(table.body());
        assertThat(api.get(job + "/history?format=json", "Accept", "text/csv")
                        .json()
                        .has("times"))
                .isTrue();
    }
}
