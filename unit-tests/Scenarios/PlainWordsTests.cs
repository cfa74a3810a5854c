using Heimdall.Domain.Scenarios;

namespace Heimdall.UnitTests.Scenarios;

internal sealed class PlainWordsTests
{
    [TestCase("hazard: times come from 'time' (--time-field).", "hazard: times come from 'time'.")]
    [TestCase("hazard: with no --intensity-field, every hazard level is high.", "hazard: with no field of intensities, every hazard level is high.")]
    [TestCase("hazard: no field holds a time, so eta is empty. Give one with --time-field or --time.", "hazard: no field holds a time, so no time of arrival is known.")]
    [TestCase("depths reach 300 m. If they are not metres, give --intensity-scale.", "depths reach 300 m. If they are not metres, the assessment must be run again.")]
    [TestCase("GOIs: 1 newly hit (Mas --nou).", "Places of interest: 1 newly hit (Mas --nou).")]
    public void Options_go_and_what_is_doubted_stays(string remark, string plain) => Assert.That(PlainWords.Of(remark), Is.EqualTo(plain));
}
