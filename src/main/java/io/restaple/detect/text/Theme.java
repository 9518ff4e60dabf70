package io.restaple.detect.text;

/** The word lists. In the resource files each goes by its name in lower case. */
public enum Theme {
  /** Frequent small words, which tell the language and mark prose. */
  COMMON,
  /** "Page". */
  PAGE,
  /** The "of" in "page 1 of 3". */
  OF,
  /** Words before "page" that make it a reference to another page. */
  PAGE_REFERENCE,
  /** "No." */
  NUMBER,
  /** Labels of a number that belongs to one document. */
  DOCUMENT_LABEL,
  /** Labels of a number that belongs to a customer, and so to many documents. */
  ACCOUNT_LABEL,
  /** Labels of numbers that identify no document. */
  ISSUER_LABEL,
  DATE_LABEL,
  PERIOD_LABEL,
  PERSON_LABEL,
  MONTH,
  ADDRESSEE,
  STREET,
  CONTACT,
  FIRM,
  /** "To:", "From:" and "Subject:". */
  MEMO_LABEL,
  SALUTATION,
  /** Phrases from the first lines of letters, contracts, forms and reports. */
  OPENING,
  OPENING_BALANCE,
  CLOSING_BALANCE,
  /** Says in the head that the page goes on from another. */
  CONTINUED,
  /** Says in the foot that another page follows. */
  TO_BE_CONTINUED,
  TOTAL,
  /** Farewells and signature lines. */
  CLOSING,
  /** Says that more papers come with a letter or a fax. */
  ENCLOSURE,
  /** What such a paper is headed with. */
  ENCLOSURE_HEADING,
  /** The fixed print of a payment slip. */
  PAYMENT_SLIP,
  /** Headings of parts that belong to the document before them. */
  ANNEX,
  SECTION,
  /** Column headings. */
  COLUMN,
  /** Words in the line that a fax machine adds. */
  FAX,
  /** What a document of some type calls itself. */
  TITLE,
  /** What a document of some type tends to say. */
  WORD,
  /** The label of a channel's identifier for some type. */
  IDENTIFIER
}
