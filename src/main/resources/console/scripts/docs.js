// Without a validator URL, Swagger UI would send the document's address to a public service.
window.SwaggerUIBundle({ url: "openapi.json", dom_id: "#swagger", validatorUrl: null });
