package org.tripline.scl;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.tripline.input.BadInputException;

class SclFileTest {
  private static final String STATION =
      """
      <?xml version="1.0" encoding="UTF-8"?>
      <SCL xmlns="http://www.iec.ch/61850/2003/SCL">
      <IED name="MU" manufacturer="MAKER"><AccessPoint><Server><LDevice inst="LD"><LN0 lnType="T">
      <DataSet name="S"><FCDA ldInst="LD" lnClass="LLN0" doName="DelayTRtg" fc="MX"/></DataSet>
      <DataSet name="G"><FCDA ldInst="LD" lnClass="XCBR" lnInst="1" doName="Pos" daName="stVal"/></DataSet>
      <SampledValueControl name="SV" datSet="S" smvID="a" smpRate="80"><!--sv--></SampledValueControl>
      <GSEControl name="GO" datSet="G"><!--goose--></GSEControl></LN0></LDevice></Server></AccessPoint></IED>
      <IED name="P"><AccessPoint><Server><LDevice><LN0><Inputs><!--inputs--></Inputs></LN0></LDevice></Server></AccessPoint></IED>
      <DataTypeTemplates><LNodeType id="T"><DO name="DelayTRtg" type="SAV"/></LNodeType>
      <DOType id="SAV"><DA name="i" fc="MX" bType="INT32"/><DA name="q" fc="MX" bType="Quality"/></DOType>
      </DataTypeTemplates></SCL>
      """;

  @TempDir Path folder;

  private SclFile read(String text, Charset charset) throws IOException {
    return SclFile.read(Files.writeString(folder.resolve("s.scd"), text, charset));
  }

  private SclFile read(String text) throws IOException {
    return read(text, Charset.forName("UTF-8"));
  }

  private static String madeBy(String maker, String declared) {
    return STATION.replace("UTF-8", declared).replace("MAKER", maker);
  }

  @ParameterizedTest
  @CsvSource({
    "GB2312, GBK, 华北堃电",
    "gbk, GB18030, 𠀀电气",
    "GB2312, GBK, 站",
    "ISO-8859-1, windows-1252, Œuvre – €",
    "ISO-8859-9, windows-1254, Şalt’ı",
    "Shift_JIS, windows-31j, ㈱髙電①",
    "EUC-KR, x-windows-949, 똠방전기",
    "Big5, x-windows-950, 恒碁電機",
    "windows-1251, windows-1251, ЭКРА",
    "GB2312, UTF-8, 电",
    "windows-1251, UTF-8, ЭКРА",
    "UTF-16, UTF-8, Süd",
    "GB2312, UTF-16, 电气"
  })
  void textReadsAsItsAuthorSawIt(String declared, Charset saved, String maker) throws IOException {
    SclFile file = read(madeBy(maker, declared), saved);
    assertThat(file.ieds().get(0).manufacturer()).isEqualTo(maker);
    assertThat(file.warnings()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "UTF-8, GB18030, 华北电气",
    "ISO-8859-1, GB18030, 华北电气",
    "ANSI, GB18030, 华北电气",
    "UTF-8, windows-1252, Größe Süd",
    "US-ASCII, windows-1252, Süd",
    "GB2312, windows-1252, Café"
  })
  void aGuessIsWarnedOf(String declared, Charset saved, String maker) throws IOException {
    SclFile file = read(madeBy(maker, declared), saved);
    assertThat(file.ieds().get(0).manufacturer()).isEqualTo(maker);
    assertThat(file.warnings())
        .singleElement()
        .asString()
        .contains("s.scd:3:", saved + " is assumed");
  }

  @ParameterizedTest
  @ValueSource(strings = {"GB2312", "UTF-8"})
  void halfACharacterSpoilsNothingElse(String encoding) throws IOException {
    String bytes = new String("华北电气公司".getBytes(Charset.forName(encoding)), ISO_8859_1);
    int cut = bytes.length() * 5 / 6 + 1;
    SclFile file = read(madeBy(bytes.substring(0, cut), encoding), ISO_8859_1);
    assertThat(file.ieds().get(0).manufacturer()).isEqualTo("华北电气公\uFFFD");
    assertThat(file.warnings())
        .singleElement()
        .asString()
        .contains("s.scd:3: some text is not valid");
  }

  @Test
  void charactersSurviveTheEndsOfBuffers() throws IOException {
    String maker = "电a".repeat(50_000);
    assertThat(read(madeBy(maker, "GBK"), Charset.forName("GBK")).ieds().get(0).manufacturer())
        .isEqualTo(maker);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "<LN0 lnType | <LN0 lnClass=\"LLN0\" inst=\"0\" lnType",
        "lnClass=\"LLN0\" | lnClass=\"LLN0\" lnInst=\"1\"",
        "<FCDA ldInst=\"LD\" | <FCDA",
        "<IED name=\"MU\" | <IED xmlns=\"\" name=\"MU\"",
        "<DataTypeTemplates | <DataTypeTemplates xmlns=\"http://www.iec.ch/61850/2006/SCL\""
      })
  void aMemberOfLln0IsFoundHoweverItIsWritten(String usual, String other) throws IOException {
    Block stream = read(STATION.replace(usual, other)).streams().get(0);
    assertThat(stream.problems()).isEmpty();
    assertThat(stream.members()).containsExactly("LD/LLN0.DelayTRtg");
    assertThat(stream).isEqualTo(read(STATION).streams().get(0));
  }

  @Test
  void aMemberOfNoNodeIsNamed() throws IOException {
    assertThat(read(STATION.replace("\"LLN0\"", "\"TCTR\"")).streams().get(0).problems())
        .singleElement()
        .asString()
        .startsWith("line 4: the IED has no logical node LD/TCTR");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "sv | <IEDName> P </IEDName><IEDName>Q</IEDName><IEDName>P</IEDName> | [P, Q] | []",
        "goose | <IEDName apRef='G1'>P</IEDName><IEDName>@</IEDName><IEDName/> | [] | [P, MU]",
        "inputs | <ExtRef iedName='MU' ldInst='LD' srcCBName='GO'/> | [] | [P]",
        "inputs | <ExtRef iedName='MU' ldInst='LD' lnClass='LLN0' doName='DelayTRtg' daName='q'/> | [P] | []",
        "inputs | <ExtRef iedName='MU' ldInst='LD' lnClass='XCBR' lnInst='1' doName='Pos'/> | [] | [P]",
        "inputs | <ExtRef iedName='MU' ldInst='LD' lnClass='XCBR' lnInst='1' doName='Pos' daName='q'/> | [] | []",
        "inputs | <ExtRef iedName='MU' ldInst='LD' lnClass='XCBR' lnInst='1' doName='Pos' serviceType='Report'/> | [] | []"
      })
  void subscribersAreFoundInEveryEdition(String place, String xml, String ofSv, String ofGoose)
      throws IOException {
    List<Block> blocks = read(STATION.replace("<!--" + place + "-->", xml)).ieds().get(0).blocks();
    assertThat(blocks).map(block -> block.subscribers().toString()).containsExactly(ofSv, ofGoose);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "<P xsi:type='a'/> | xsi:type in <P> uses the prefix 'xsi', which is not declared",
        "<ext:Own/> | <ext:Own> uses the prefix 'ext'",
        "<P type='a' type='b'/> | <P> has the attribute type twice",
        "<P xmlns:a='u' xmlns:b='u' a:n='1' b:n='2'/> | <P> has the attribute n twice",
        "<P xmlns:a=''/> | an xmlns: attribute is empty",
        "<P xmlns:xml='u'/> | are reserved",
        "<P xmlns:xmlns='u'/> | are reserved",
        "<xmlns:P/> | are reserved",
        "<P>&nbsp;</P> | nbsp"
      })
  void brokenXmlIsExplainedInWords(String xml, String words) {
    assertThatThrownBy(() -> read(STATION.replace("<!--sv-->", xml)))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("s.scd:6: not well-formed XML", words)
        .hasMessageNotContaining("REC-xml");
  }

  @Test
  void aDoctypeThatTheParserCannotDescribeIsStillRefused() {
    assertThatThrownBy(() -> read("<!DOCTYPE SCL [\u0001]><SCL/>"))
        .isInstanceOf(BadInputException.class);
  }
}
