package io.restaple.web.sso;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import com.nimbusds.jose.JOSEException;
import com.nimbusds.jose.JWSAlgorithm;
import com.nimbusds.jose.jwk.JWKSet;
import com.nimbusds.jose.jwk.source.ImmutableJWKSet;
import com.nimbusds.jose.proc.BadJOSEException;
import com.nimbusds.jose.proc.JWSVerificationKeySelector;
import com.nimbusds.jose.proc.SecurityContext;
import com.nimbusds.jwt.JWT;
import com.nimbusds.jwt.JWTParser;
import com.nimbusds.oauth2.sdk.AuthorizationCode;
import com.nimbusds.oauth2.sdk.AuthorizationCodeGrant;
import com.nimbusds.oauth2.sdk.ErrorObject;
import com.nimbusds.oauth2.sdk.ParseException;
import com.nimbusds.oauth2.sdk.ResponseType;
import com.nimbusds.oauth2.sdk.Scope;
import com.nimbusds.oauth2.sdk.TokenRequest;
import com.nimbusds.oauth2.sdk.TokenResponse;
import com.nimbusds.oauth2.sdk.auth.ClientAuthenticationMethod;
import com.nimbusds.oauth2.sdk.auth.ClientSecretBasic;
import com.nimbusds.oauth2.sdk.auth.ClientSecretPost;
import com.nimbusds.oauth2.sdk.auth.Secret;
import com.nimbusds.oauth2.sdk.id.ClientID;
import com.nimbusds.oauth2.sdk.id.Issuer;
import com.nimbusds.oauth2.sdk.pkce.CodeChallengeMethod;
import com.nimbusds.openid.connect.sdk.AuthenticationRequest;
import com.nimbusds.openid.connect.sdk.LogoutRequest;
import com.nimbusds.openid.connect.sdk.OIDCTokenResponse;
import com.nimbusds.openid.connect.sdk.OIDCTokenResponseParser;
import com.nimbusds.openid.connect.sdk.UserInfoRequest;
import com.nimbusds.openid.connect.sdk.UserInfoResponse;
import com.nimbusds.openid.connect.sdk.op.OIDCProviderMetadata;
import com.nimbusds.openid.connect.sdk.token.OIDCTokens;
import com.nimbusds.openid.connect.sdk.validators.IDTokenValidator;
import io.restaple.batch.BadInputException;
import io.restaple.web.sso.SignOnFailure.Reason;
import java.net.URI;
import java.time.Duration;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * The OpenID provider, spoken to in the code flow with PKCE. It is first asked when somebody signs
 * in, so the service starts without it. Its keys are fetched for each sign-in, so they may change
 * at any time.
 */
public final class IdentityProvider {
  /** A person for whom the provider vouches. */
  record Identity(Map<String, Object> claims, String idToken) {}

  private final SsoSettings settings;
  private final ClientID client;
  private final ProviderCalls calls;
  private final Cache<String, OIDCProviderMetadata> described =
      Caffeine.newBuilder().expireAfterWrite(Duration.ofHours(1)).build();

  public IdentityProvider(SsoSettings settings) {
    this.settings = settings;
    this.client = new ClientID(settings.clientId());
    this.calls = new ProviderCalls(settings.network());
  }

  /**
   * Fetches the provider's description and keys, and returns the address that it must know.
   *
   * @throws BadInputException if they cannot be had or used
   */
  public URI check() {
    try {
      keys();
      return settings.callback();
    } catch (SignOnFailure e) {
      throw new BadInputException("single sign-on: " + e.getMessage(), e);
    }
  }

  URI signInPage(SignOnAttempt attempt) throws SignOnFailure {
    Scope scope = new Scope(settings.scopes().toArray(String[]::new));
    return new AuthenticationRequest.Builder(ResponseType.CODE, scope, client, settings.callback())
        .endpointURI(metadata().getAuthorizationEndpointURI())
        .state(attempt.state())
        .nonce(attempt.nonce())
        .codeChallenge(attempt.verifier(), CodeChallengeMethod.S256)
        .build()
        .toURI();
  }

  /**
   * Redeems a code. Some providers leave the groups out of the ID token, and tell them if asked.
   */
  Identity identify(String code, SignOnAttempt attempt) throws SignOnFailure {
    try {
      OIDCTokens tokens = redeem(code, attempt);
      Map<String, Object> claims =
          new HashMap<>(
              validator()
                  .validate(tokens.getIDToken(), attempt.nonce())
                  .toJWTClaimsSet()
                  .getClaims());
      URI userInfo = metadata().getUserInfoEndpointURI();
      if (userInfo != null && settings.roles().groupsOf(claims).isEmpty()) {
        UserInfoResponse answer =
            UserInfoResponse.parse(
                calls.send(new UserInfoRequest(userInfo, tokens.getAccessToken()).toHTTPRequest()));
        Optional.of(answer)
            .filter(UserInfoResponse::indicatesSuccess)
            .map(success -> success.toSuccessResponse().getUserInfo())
            .filter(more -> more.getSubject().getValue().equals(claims.get("sub")))
            .ifPresent(more -> more.toJSONObject().forEach(claims::putIfAbsent));
      }
      return new Identity(claims, tokens.getIDTokenString());
    } catch (BadJOSEException | JOSEException e) {
      throw new SignOnFailure(Reason.INVALID, "the ID token is refused", e);
    } catch (ParseException e) {
      throw new SignOnFailure(Reason.INVALID, "the provider's answer cannot be read", e);
    }
  }

  /** Where a browser ends its session with the provider too, if the provider offers that. */
  Optional<URI> signOutPage(String idToken) throws SignOnFailure {
    try {
      JWT hint = JWTParser.parse(idToken);
      URI back = URI.create(settings.consoleUrl() + "/");
      return Optional.ofNullable(metadata().getEndSessionEndpointURI())
          .filter(SsoSettings::isSafe)
          .map(page -> new LogoutRequest(page, hint, null, client, back, null, null).toURI());
    } catch (java.text.ParseException e) {
      throw new SignOnFailure(Reason.INVALID, "the stored ID token cannot be read", e);
    }
  }

  private OIDCTokens redeem(String code, SignOnAttempt attempt)
      throws SignOnFailure, ParseException {
    AuthorizationCodeGrant grant =
        new AuthorizationCodeGrant(
            new AuthorizationCode(code), settings.callback(), attempt.verifier());
    TokenResponse response =
        OIDCTokenResponseParser.parse(calls.send(tokenRequest(grant).build().toHTTPRequest()));
    if (!response.indicatesSuccess()) {
      ErrorObject error = response.toErrorResponse().getErrorObject();
      throw new SignOnFailure(
          Reason.INVALID,
          "the provider gave no token: %s %s (%s)"
              .formatted(error.getHTTPStatusCode(), error.getCode(), error.getDescription()));
    }
    if (response instanceof OIDCTokenResponse granted
        && granted.getOIDCTokens().getIDToken() != null) {
      return granted.getOIDCTokens();
    }
    throw new SignOnFailure(Reason.INVALID, "the provider gave no ID token");
  }

  private TokenRequest.Builder tokenRequest(AuthorizationCodeGrant grant) throws SignOnFailure {
    URI endpoint = metadata().getTokenEndpointURI();
    if (settings.clientSecret() == null) {
      return new TokenRequest.Builder(endpoint, client, grant);
    }
    Secret secret = new Secret(settings.clientSecret());
    List<ClientAuthenticationMethod> offered = metadata().getTokenEndpointAuthMethods();
    boolean basic =
        offered == null || offered.contains(ClientAuthenticationMethod.CLIENT_SECRET_BASIC);
    return new TokenRequest.Builder(
        endpoint,
        basic ? new ClientSecretBasic(client, secret) : new ClientSecretPost(client, secret),
        grant);
  }

  /** Takes only signatures by the provider's published keys; never none, nor one by a secret. */
  private IDTokenValidator validator() throws SignOnFailure {
    Set<JWSAlgorithm> algorithms = new HashSet<>(JWSAlgorithm.Family.RSA);
    algorithms.addAll(JWSAlgorithm.Family.EC);
    JWSVerificationKeySelector<SecurityContext> keys =
        new JWSVerificationKeySelector<>(algorithms, new ImmutableJWKSet<>(keys()));
    return new IDTokenValidator(new Issuer(settings.issuer()), client, keys, null);
  }

  private JWKSet keys() throws SignOnFailure {
    try {
      return JWKSet.parse(calls.get(metadata().getJWKSetURI()).getBody());
    } catch (java.text.ParseException e) {
      throw new SignOnFailure(Reason.INVALID, "the provider's keys cannot be read", e);
    }
  }

  private OIDCProviderMetadata metadata() throws SignOnFailure {
    OIDCProviderMetadata metadata = described.getIfPresent(settings.issuer());
    if (metadata == null) {
      metadata = discover();
      described.put(settings.issuer(), metadata);
    }
    return metadata;
  }

  private OIDCProviderMetadata discover() throws SignOnFailure {
    URI address =
        URI.create(settings.issuer().replaceFirst("/$", "") + "/.well-known/openid-configuration");
    OIDCProviderMetadata metadata;
    try {
      metadata = OIDCProviderMetadata.parse(calls.get(address).getBody());
    } catch (ParseException e) {
      throw new SignOnFailure(Reason.INVALID, address + " describes no OpenID provider", e);
    }
    if (!metadata.getIssuer().getValue().equals(settings.issuer())) {
      throw new SignOnFailure(
          Reason.INVALID,
          "the provider calls itself "
              + metadata.getIssuer()
              + ", and sso.issuer must say exactly that");
    }
    if (metadata.getAuthorizationEndpointURI() == null || metadata.getTokenEndpointURI() == null) {
      throw new SignOnFailure(Reason.INVALID, "the provider does not offer the code flow");
    }
    return metadata;
  }
}
