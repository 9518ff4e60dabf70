// An OpenID provider for the tests. Arguments: its port and the console's address. Any name signs
// in. For the names in FAULTS, the ID token is spoilt on its way out.
import { createHmac, generateKeyPairSync, sign } from "node:crypto";
import { createServer } from "node:http";
import Provider from "oidc-provider";

const [port, consoleUrl] = process.argv.slice(2);
const SECRET = "walrus+secret/1";
const newKey = () => generateKeyPairSync("rsa", { modulusLength: 2048 }).privateKey;
const key = newKey();

const PEOPLE = {
  clerk: { name: "Test Clerk", groups: ["staff", "scan-reviewers", "scan-uploaders"] },
  uploader: { name: "Test Uploader", groups: ["scan-uploaders"] },
  namesake: { name: "Test Uploader", preferred_username: "uploader", groups: ["scan-uploaders"] },
  outsider: { groups: ["staff"] },
};

const encode = (part) => Buffer.from(JSON.stringify(part)).toString("base64url");
const rsa = (by) => (text) => sign("sha256", Buffer.from(text), by).toString("base64url");
const hmac = (text) => createHmac("sha256", SECRET).update(text).digest("base64url");

function token(claims, alg = "RS256", signer = rsa(key)) {
  const text = `${encode({ alg, kid: "test" })}.${encode(claims)}`;
  return `${text}.${signer(text)}`;
}

const FAULTS = {
  unspoilt: (claims) => token(claims),
  "groups-on-request": (claims) => token({ ...claims, groups: undefined }),
  "wrong-issuer": (claims) => token({ ...claims, iss: "https://other.example.com" }),
  "wrong-audience": (claims) => token({ ...claims, aud: "other" }),
  "wrong-nonce": (claims) => token({ ...claims, nonce: "other" }),
  "wrong-signature": (claims) => token(claims, "RS256", rsa(newKey())),
  "shared-secret": (claims) => token(claims, "HS256", hmac),
  unsigned: (claims) => token(claims, "none", () => ""),
  expired: (claims) => token({ ...claims, iat: claims.iat - 7200, exp: claims.iat - 3600 }),
};

const provider = new Provider(`http://localhost:${port}`, {
  clients: [
    {
      client_id: "restaple",
      client_secret: SECRET,
      redirect_uris: [`${consoleUrl}/sso/callback`],
      post_logout_redirect_uris: [`${consoleUrl}/`],
    },
  ],
  jwks: { keys: [{ ...key.export({ format: "jwk" }), kid: "test" }] },
  cookies: { keys: ["test"] },
  pkce: { required: () => true },
  claims: { profile: ["name", "preferred_username", "groups"], email: ["email"] },
  conformIdTokenClaims: false,
  findAccount: (context, id) => ({
    accountId: id,
    claims: () => ({ sub: id, preferred_username: id, groups: ["scan-admins"], ...PEOPLE[id] }),
  }),
  // Its own pages would load fonts from the internet.
  features: {
    devInteractions: { enabled: false },
    rpInitiatedLogout: {
      logoutSource: (context, form) => {
        context.body = `${form}<button form="op.logoutForm" name="logout" value="yes">Leave</button>`;
      },
    },
  },
  renderError: (context, error) => {
    context.body = error;
  },
});

provider.use(async (context, next) => {
  if (context.path.startsWith("/interaction/")) {
    return interact(context);
  }
  await next();
  if (context.path === "/token" && context.body.id_token) {
    const claims = JSON.parse(Buffer.from(context.body.id_token.split(".")[1], "base64url"));
    context.body.id_token = FAULTS[claims.sub]?.(claims) ?? context.body.id_token;
  }
});

async function interact(context) {
  const accountId = context.query.account;
  if (!accountId) {
    context.body = `<form><input name="account" aria-label="Account"><button>Enter</button></form>`;
    return;
  }
  const grant = new provider.Grant({ accountId, clientId: "restaple" });
  grant.addOIDCScope("openid profile email");
  const result =
    accountId === "cancels"
      ? { error: "access_denied" }
      : { login: { accountId }, consent: { grantId: await grant.save() } };
  context.redirect(await provider.interactionResult(context.req, context.res, result));
}

createServer(provider.callback()).listen(port, "127.0.0.1");
process.stdin.on("end", () => process.exit()).resume();
