import { startSite } from "../conformance/site/start.ts";
import { jvmClasspath, runJava } from "./lib/jvm.ts";
import { main, say } from "./system/process.ts";

await main(async (args) => {
  if (args.length > 0) return runJava(["-cp", await jvmClasspath("cli"), "dev.turbostream.cli.MainKt", ...args]);

  const classpath = await jvmClasspath("demo");
  const site = await startSite();
  try {
    say(`React Router 8 is serving a news site at ${site.addresses.demo}. Running kotlin/samples/demo against it:\n`);
    return runJava(["-cp", classpath, "samples.demo.DemoKt", site.addresses.demo]);
  } finally {
    site.stop();
  }
});
