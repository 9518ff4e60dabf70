-- Who has signed in by single sign-on. "account" is a digest of the issuer and the subject. A name
-- stays with its account for good, since uploads and decisions are recorded under it.
CREATE TABLE people (
  account VARCHAR(64) PRIMARY KEY,
  name    TEXT NOT NULL UNIQUE
);

-- Only the SHA-256 digest of a session's cookie is kept. The provider wants its token at sign-out.
CREATE TABLE sessions (
  digest     VARCHAR(64) PRIMARY KEY,
  account    VARCHAR(64) NOT NULL REFERENCES people (account),
  role       VARCHAR(16) NOT NULL,
  id_token   TEXT NOT NULL,
  expires_at BIGINT NOT NULL
);
