import type { Member, ShareLink } from "@/lib/model/protocol";
import { isAtLeast, ROLES, type Role } from "@/lib/model/roles";
import type { Database, Tables } from "../storage/database";

/** Adds a membership, unless the user has one that is as good. */
async function admit(database: Database, member: Tables["members"]): Promise<void> {
  const lesser = ROLES.filter((role) => !isAtLeast(role, member.role));
  await database
    .insertInto("members")
    .values(member)
    .onConflict((conflict) =>
      lesser.length === 0
        ? conflict.doNothing()
        : conflict
            .columns(["user_id", "project_id"])
            .doUpdateSet({ role: member.role, link_id: member.link_id })
            .where("members.role", "in", lesser),
    )
    .execute();
}

/** The users who belong to each project, and their roles. */
export class Members {
  constructor(private readonly database: Database) {}

  async roleOf(projectId: string, userId: string): Promise<Role | undefined> {
    const member = await this.database
      .selectFrom("members")
      .select("role")
      .where("project_id", "=", projectId)
      .where("user_id", "=", userId)
      .executeTakeFirst();
    return member?.role;
  }

  async list(projectId: string): Promise<Member[]> {
    const rows = await this.database
      .selectFrom("members")
      .innerJoin("user", "user.id", "members.user_id")
      .select(["user_id as userId", "name", "email", "isAnonymous", "role", "link_id as linkId"])
      .where("project_id", "=", projectId)
      .orderBy("name")
      .execute();
    return rows
      .map(({ isAnonymous, name, email, ...member }) => ({
        ...member,
        name: name.slice(0, 60),
        email: isAnonymous ? null : email,
      }))
      .sort((a, b) => ROLES.indexOf(a.role) - ROLES.indexOf(b.role));
  }

  /** Gives a link's holder its role, unless they have a better one. */
  join(projectId: string, userId: string, { id, role }: ShareLink): Promise<void> {
    return this.database.transaction().execute(async (transaction) => {
      // Writing the link's row waits for a revocation that is under way, which would otherwise miss this member.
      const link = await transaction
        .updateTable("links")
        .set({ role })
        .where("token_hash", "=", id)
        .returning("role")
        .executeTakeFirst();
      if (link) await admit(transaction, { project_id: projectId, user_id: userId, role, link_id: id });
    });
  }

  /** Sets a member's role, which then no longer hangs on a link, or removes them. False if no owner would be left. */
  change(projectId: string, userId: string, role: Role | undefined): Promise<boolean> {
    return this.database.transaction().execute(async (transaction) => {
      // A write, so that two owners who remove each other take turns.
      const owners = await transaction
        .updateTable("members")
        .set({ role: "owner" })
        .where("project_id", "=", projectId)
        .where("role", "=", "owner")
        .returning("user_id")
        .execute();
      if (role !== "owner" && owners.every(({ user_id }) => user_id === userId)) return false;
      const member = { project_id: projectId, user_id: userId };
      if (role)
        await transaction
          .updateTable("members")
          .set({ role, link_id: null })
          .where((is) => is.and(member))
          .execute();
      else
        await transaction
          .deleteFrom("members")
          .where((is) => is.and(member))
          .execute();
      return true;
    });
  }

  /** Hands all of one user's memberships to another, and gives the IDs of those projects. */
  transfer(fromId: string, toId: string): Promise<string[]> {
    return this.database.transaction().execute(async (transaction) => {
      const held = await transaction.deleteFrom("members").where("user_id", "=", fromId).returningAll().execute();
      for (const member of held) await admit(transaction, { ...member, user_id: toId });
      return held.map(({ project_id }) => project_id);
    });
  }
}
