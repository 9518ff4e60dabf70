package io.restaple.search;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.text.Normalizer;
import java.util.Locale;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.TokenStream;
import org.apache.lucene.analysis.Tokenizer;
import org.apache.lucene.analysis.ar.ArabicNormalizationFilter;
import org.apache.lucene.analysis.core.DecimalDigitFilter;
import org.apache.lucene.analysis.core.KeywordTokenizer;
import org.apache.lucene.analysis.de.GermanNormalizationFilter;
import org.apache.lucene.analysis.el.GreekLowerCaseFilter;
import org.apache.lucene.analysis.fa.PersianNormalizationFilter;
import org.apache.lucene.analysis.in.IndicNormalizationFilter;
import org.apache.lucene.analysis.miscellaneous.ASCIIFoldingFilter;
import org.apache.lucene.analysis.tokenattributes.CharTermAttribute;

/** Takes from a text what a person who searches for it may type otherwise. */
final class Folding {
  /**
   * Invisible characters, and accents in the scripts where people leave them out. In others, such
   * as Thai and those of India, a mark is a vowel.
   */
  private static final Pattern OPTIONAL =
      Pattern.compile(
          "\\p{Cf}|\\p{InVariation_Selectors}|\\p{InCombining_Diacritical_Marks}|(?<=[\\p{IsHebrew}\\p{IsArabic}])\\p{M}+");

  private static final Analyzer LETTERS =
      analyzer(
          text ->
              new ASCIIFoldingFilter(
                  new PersianNormalizationFilter(
                      new ArabicNormalizationFilter(
                          new IndicNormalizationFilter(
                              new GreekLowerCaseFilter(new DecimalDigitFilter(text)))))));
  private static final Analyzer UMLAUTS = analyzer(GermanNormalizationFilter::new);
  private static final Pattern LETTERS_ALONE = Pattern.compile("[a-z]+");

  private Folding() {}

  /** A word without case and accents, and with each letter and digit in its commonest form. */
  static String of(String word) {
    if (word.chars().allMatch(c -> c < 128)) {
      return word.toLowerCase(Locale.ROOT);
    }
    String bare = OPTIONAL.matcher(Normalizer.normalize(word, Normalizer.Form.NFKD)).replaceAll("");
    return through(LETTERS, Normalizer.normalize(bare, Normalizer.Form.NFC))
        .toLowerCase(Locale.ROOT);
  }

  /**
   * Makes Krueger the same as a folded Krüger, and so as the Kruger of OCR. Codes stay as they are.
   */
  static String umlauts(String folded) {
    boolean speltOut = folded.contains("ae") || folded.contains("oe") || folded.contains("ue");
    return speltOut && LETTERS_ALONE.matcher(folded).matches() ? through(UMLAUTS, folded) : folded;
  }

  private static String through(Analyzer analyzer, String text) {
    try (TokenStream stream = analyzer.tokenStream("", text)) {
      CharTermAttribute term = stream.addAttribute(CharTermAttribute.class);
      stream.reset();
      String folded = stream.incrementToken() ? term.toString() : "";
      stream.end();
      return folded;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static Analyzer analyzer(UnaryOperator<TokenStream> filters) {
    return new Analyzer() {
      @Override
      protected TokenStreamComponents createComponents(String field) {
        Tokenizer whole = new KeywordTokenizer();
        return new TokenStreamComponents(whole, filters.apply(whole));
      }
    };
  }
}
