#include "support/common/files.hpp"

#include "thermarover/core/files.hpp"
#include "thermarover/core/table.hpp"
#include "thermarover/extension/format_registry.hpp"

#include <QByteArray>

namespace thermarover::test {
namespace {

CameraImage readCameraFile(const std::filesystem::path& file, Warnings& warnings) {
    return FormatRegistry::installed().readThermogram(file, {}, warnings);
}

TEST(Cameras, GiveTheTemperaturesOfOtherDecoders) {
    SKIP_WITHOUT_SHARED_DATA();
    const std::filesystem::path folder = sharedData("thermal/cameras");
    const TextTable expected(folder / "expected.csv", {{{"file"}}, {{"mean c"}}, {{"top left c"}}});
    ASSERT_GE(expected.rowCount(), 7U);
    for (std::size_t row = 0; row < expected.rowCount(); ++row) {
        Warnings warnings;
        const CameraImage image = readCameraFile(folder / expected.text(row, 0), warnings);
        const Grid<float> celsius = temperaturesOf(image, image.radiometry);
        EXPECT_NEAR(statisticsOf(celsius.values()).mean, *expected.number(row, 1), 0.002) << expected.text(row, 0);
        EXPECT_NEAR(celsius[0], *expected.number(row, 2), 0.002) << expected.text(row, 0);
    }
}

TEST(Cameras, OfHtiAndUniTSayHowFarTheyCanBeTrusted) {
    SKIP_WITHOUT_SHARED_DATA();
    Warnings warnings;
    const CameraImage hti = readCameraFile(sharedData("thermal/cameras/hti.jpg"), warnings);
    EXPECT_NEAR(hti.values(60, 80), 27.7, 1e-3) << "the tenths of a degree that the file has in its middle";
    EXPECT_THAT(std::exchange(warnings, {}), ElementsAre(HasSubstr("screen showed 13.8 to 26.1")));
    EXPECT_EQ(hti.radiometry.emissivity, 0.95);
    EXPECT_EQ(hti.time, "2024-11-21T01:06:39");
    EXPECT_FALSE(hti.photo.empty());
    const Statistics uniT =
        statisticsOf(readCameraFile(sharedData("thermal/cameras/UTi260B.bmp"), warnings).values.values());
    EXPECT_NEAR(uniT.least, 16.9, 1e-3);
    EXPECT_NEAR(uniT.most, 83, 1e-3);
    EXPECT_THAT(warnings, ElementsAre(HasSubstr("estimated")));
    EXPECT_THAT(errorOf([] { FormatRegistry::installed().readPlan(sharedData("thermal/cameras/UTi260B.bmp")); }),
                HasSubstr("a thermogram, not a floor plan"));
}

TEST(Cameras, RefuseFilesThatAreCutShort) {
    SKIP_WITHOUT_SHARED_DATA();
    const ScratchFolder folder;
    for (const char* name : {"Haus_2.BMT", "AA011400.irb", "C201.irg", "P2Pro.jpg", "hti.jpg", "UTi260B.bmp"}) {
        const std::string bytes = readBytes(sharedData("thermal/cameras") / name);
        for (const std::size_t length : {std::size_t{40}, bytes.size() / 10, bytes.size() / 2}) {
            Warnings warnings;
            EXPECT_THROW(readCameraFile(folder.write(name, bytes.substr(0, length)), warnings), InputError) << name;
        }
    }
}

TEST(Cameras, SurviveDamage) {
    using namespace std::string_literals;
    std::string irg = "\xCA\xAC\x30\0\x04\0\0\0\x02\0\x02\0"s;
    irg.resize(0x30 + 12, '\x12');
    const std::string index = R"(<group name="Images"><item name="Ir" size="26"/></group>)";
    const std::string bmt = R"(BM<ToFo version="1"><xml size=")" + std::to_string(index.size()) + "\"/></ToFo>\n" +
                            index + "\2\0\0\0\1\0\0\0\1\0\0\0\2\0\0\0\1\0\0\0\2\0\0\0\x7A\x1C"s;
    for (const auto& [name, bytes] : {std::pair("a.irg", irg), {"a.bmt", bmt}}) {
        feedDamagedCopies(bytes, name, [](const auto& file) {
            Warnings warnings;
            readCameraFile(file, warnings);
        });
    }
}

TEST(Cameras, OfDjiAreReadOnlyByItsConverter) {
    SKIP_WITHOUT_SHARED_DATA();
    const ScratchFolder folder;
    const QByteArray path = qgetenv("PATH");
    Warnings warnings;
    qputenv("PATH", (folder / "").c_str());
    EXPECT_THAT(errorOf([&] { readCameraFile(sharedData("thermal/other/DJI_H20T.jpg"), warnings); }),
                HasSubstr("dji_irp"));
    // It stands in for the converter, with 640 by 512 zeros.
    std::filesystem::permissions(folder.write("dji_irp", "#!/bin/sh\n/usr/bin/head -c 1310720 /dev/zero > \"$6\"\n"),
                                 std::filesystem::perms::owner_all);
    const CameraImage image = readCameraFile(sharedData("thermal/other/DJI_H20T.jpg"), warnings);
    qputenv("PATH", path);
    EXPECT_EQ(image.values, Grid<float>(640, 512, 0));
}

} // namespace
} // namespace thermarover::test
