package dev.turbostream.okhttp;

import dev.turbostream.reactrouter.Page;
import dev.turbostream.reactrouter.RouteData;
import dev.turbostream.reactrouter.RouterException;
import dev.turbostream.reactrouter.Routes;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import okhttp3.OkHttpClient;

/** That this compiles is half of the test. */
final class JavaCaller {
    static List<String> visit(String url) throws RouterException {
        BlockingRouterClient site = new BlockingRouterClient(new OkHttpClient(), url, settings -> settings.setFollowRedirects(false));
        List<String> seen = new ArrayList<>();
        Routes routes = (Routes) site.load(new Page("/users/7"));
        seen.add(String.valueOf(routes.getLoaderData().get("routes/user").getValue()));
        try {
            site.load(new Page("/guarded"));
        } catch (RouterException failure) {
            seen.add(failure.getKind().name());
        }
        Page echo = BlockingRouterClient.page("/echo", page -> page.setMethod("PUT"));
        seen.add(String.valueOf(((RouteData) site.submit(echo, Collections.singletonMap("a", "b"))).getValue()));
        return seen;
    }
}
