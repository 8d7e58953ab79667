import { describe, expect, test } from "vitest";
import { sql } from "kysely";
import { connectPostgres } from "../storage/database";
import { sqlUpdateLog } from "../storage/update-log";
import { until } from "../testing/harness";
import { POSTGRES, postgresDatabase, redisProcess, serverProcess } from "../testing/processes";
import { expectAllWords, keepTyping, textOf, wordsIn } from "../testing/typists";

describe.runIf(POSTGRES)("two servers on PostgreSQL and Redis", { timeout: 120_000 }, () => {
  /** They start at the same moment, on an empty database. */
  async function start() {
    const [DATABASE_URL, redis] = [await postgresDatabase(), await redisProcess()];
    const [a, b] = await Promise.all([0, 1].map(() => serverProcess({ DATABASE_URL, REDIS_URL: redis.url })));
    const health = () => Promise.all([a, b].map(async (server) => (await server.visitor().json("/healthz")).status));
    await until(health).toEqual(["ok", "ok"]);
    const project = await a.project();
    const inDatabase = async (work) => {
      const database = connectPostgres(DATABASE_URL);
      return work(database).finally(() => database.destroy());
    };
    const typists = [keepTyping(await a.connect(project), "a"), keepTyping(await b.connect(project), "b")];
    /** Waits until each has seen a word that the other types from now on. */
    const exchange = async () => {
      const next = typists.map(({ words }, at) => `<${"ab"[at]}${words.length}>`).reverse();
      await until(() => typists.map(({ text }, at) => text.toString().includes(next[at]))).toEqual([true, true]);
    };
    await exchange();
    return { a, b, redis, project, typists, health, exchange, inDatabase };
  }

  const namesSeenBy = ({ connection }) =>
    [...connection.provider.awareness.getStates().values()].flatMap(({ name }) => name ?? []);
  const setName = ({ connection }, name) => connection.provider.awareness.setLocalStateField("name", name);

  test("share edits, presence, sign-ins and revocations", async () => {
    const { b, project, typists } = await start();
    setName(typists[0], "Ada");
    await until(() => namesSeenBy(typists[1])).toEqual(["Ada"]);
    await expectAllWords(typists, await b.connect({ id: project.id, cookie: project.owner.cookie }));
    typists[0].connection.destroy();
    await until(() => namesSeenBy(typists[1])).toEqual([]);
    await project.owner.call(`DELETE /api/projects/${project.id}/links/${project.linkId}`);
    await until(typists[1].status).toBe("refused");
  });

  test("lose nothing when one is killed, and its writer moves to the other", async () => {
    const { a, b, project, typists, exchange, inDatabase } = await start();
    await a.stop("SIGKILL");
    await until(typists[0].status).toBe("offline");
    const stored = wordsIn(textOf(await inDatabase((database) => sqlUpdateLog(database).read(project.id))));
    expect(typists[0].words.slice(0, typists[0].saved).filter((word) => !stored.has(word))).toEqual([]);
    typists[0].connection.provider.serverUrl = b.syncUrl;
    await exchange();
    await a.start();
    await expectAllWords(typists, await a.connect(project));
  });

  test("keep up through the log while Redis is away, and share presence again when it is back", async () => {
    const { redis, typists, health, exchange } = await start();
    await redis.stop();
    await until(health).toEqual(["no redis", "no redis"]);
    setName(typists[0], "Ada");
    await exchange();
    await redis.start();
    await until(health).toEqual(["ok", "ok"]);
    await until(() => namesSeenBy(typists[1])).toEqual(["Ada"]);
    await expectAllWords(typists);
  });

  test("go on when PostgreSQL drops their connections", async () => {
    const { typists, exchange, inDatabase } = await start();
    await inDatabase((database) =>
      sql`select pg_terminate_backend(pid) from pg_stat_activity
        where datname = current_database() and pid <> pg_backend_pid()`.execute(database),
    );
    await exchange();
    await expectAllWords(typists);
  });
});
