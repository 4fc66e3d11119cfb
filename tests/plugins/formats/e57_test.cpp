#include "support/common/files.hpp"

#include "thermarover/cloud/records.hpp"
#include "thermarover/core/text.hpp"
#include "thermarover/extension/format_registry.hpp"
#include "thermarover/imaging/image_file.hpp"

#include <fmt/format.h>

#include <cmath>
#include <numbers>

namespace thermarover::test {
namespace {

/// Makes E57 files by the standard's layout, without the plugin's code.
class E57Maker {
public:
    /// Each stream is cut in the middle, whatever the size of its values, with a packet to ignore between the halves.
    void addScan(const std::string& about, const std::string& prototype, int count,
                 const std::vector<std::string>& streams) {
        std::string packets;
        for (const int half : {0, 1}) {
            std::string body;
            std::string data;
            appendBytes(body, static_cast<std::uint16_t>(streams.size()));
            for (const std::string& stream : streams) {
                const std::size_t cut = (stream.size() + 1) / 2;
                const std::string piece = half == 0 ? stream.substr(0, cut) : stream.substr(cut);
                appendBytes(body, static_cast<std::uint16_t>(piece.size()));
                data += piece;
            }
            body += data;
            body.resize((body.size() + 3) / 4 * 4);
            appendBytes(packets, std::array<std::uint16_t, 2>{1, static_cast<std::uint16_t>(body.size() + 3)});
            packets += body;
            appendBytes(packets, std::array<std::uint16_t, 2>{2, 3});
        }
        scans_ += fmt::format(R"(<vectorChild type="Structure">{}<points fileOffset="{}" recordCount="{}">
                                 <prototype type="Structure">{}</prototype></points></vectorChild>)",
                              about, physical(content_.size()), count, prototype);
        appendBytes(content_, std::array<std::uint64_t, 4>{1, 32 + packets.size(), physical(content_.size() + 32), 0});
        content_ += packets;
    }

    void addImage(const std::string& kind, const std::string& about, const ColourImage& image) {
        const ScratchFolder folder;
        writePng(image, folder / "a.png");
        const std::string png = readBytes(folder / "a.png");
        images_ += fmt::format(R"(<vectorChild><associatedData3DGuid>one</associatedData3DGuid><{0}Representation>{1}
                                  <pngImage fileOffset="{2}" length="{3}"/></{0}Representation></vectorChild>)",
                               kind, about, physical(content_.size()), png.size());
        content_ += std::string(16, '\0') + png;
    }

    /// Without the checksums.
    std::string content() const {
        const std::string xml =
            fmt::format("<e57Root><data3D>{}</data3D><images2D>{}</images2D></e57Root>", scans_, images_);
        std::string header = "ASTM-E57";
        const std::uint64_t pages = (content_.size() + xml.size() + 1019) / 1020;
        appendBytes(header, std::array<std::uint64_t, 5>{1, 1024 * pages, physical(content_.size()), xml.size(), 1024});
        return header + content_.substr(header.size()) + xml;
    }

    static std::string paged(std::string content) {
        content.resize((content.size() + 1019) / 1020 * 1020);
        std::string file;
        for (std::size_t start = 0; start < content.size(); start += 1020) {
            std::uint32_t crc = ~0U;
            for (const unsigned char byte : content.substr(start, 1020)) {
                file += static_cast<char>(byte);
                crc ^= byte;
                for (int bit = 0; bit < 8; ++bit) {
                    crc = crc >> 1 ^ (crc & 1) * 0x82F63B78;
                }
            }
            appendBytes(file, __builtin_bswap32(~crc));
        }
        return file;
    }

    PointCloud read(Account& account) const {
        return FormatRegistry::installed().readCloud(ScratchFolder().write("a.e57", paged(content())), account);
    }

private:
    static std::uint64_t physical(std::uint64_t logical) { return logical + logical / 1020 * 4; }

    std::string content_ = std::string(48, '\0');
    std::string scans_;
    std::string images_;
};

std::string packedBits(int bits, const std::vector<std::uint64_t>& values) {
    std::string bytes((bits * values.size() + 7) / 8, '\0');
    for (std::size_t bit = 0; bit < bits * values.size(); ++bit) {
        bytes[bit / 8] = static_cast<char>(bytes[bit / 8] | (values[bit / bits] >> bit % bits & 1) << bit % 8);
    }
    return bytes;
}

std::string packedDoubles(const std::vector<double>& values) {
    return {reinterpret_cast<const char*>(values.data()), values.size() * sizeof(double)};
}

const std::string cartesianDoubles =
    R"(<cartesianX type="Float"/><cartesianY type="Float"/><cartesianZ type="Float"/>)";

/// A structured scan in scaled integers, turned a quarter in survey coordinates, and a spherical one.
E57Maker twoStations() {
    E57Maker maker;
    maker.addScan(R"(<pose><rotation><w>0.70710678118</w><x/><y/><z>0.70710678118</z></rotation>
                     <translation><x>500000</x><y>5400000</y><z>30</z></translation></pose>
                     <colorLimits><colorRedMinimum/><colorRedMaximum>1023</colorRedMaximum></colorLimits>)",
                  R"(<cartesianX type="ScaledInteger" minimum="-4000" maximum="4000" scale="0.001"/>
                     <cartesianY type="ScaledInteger" minimum="0" maximum="68719476735" scale="1e-10" offset="1"/>
                     <cartesianZ type="ScaledInteger" minimum="5" maximum="5" scale="0.5"/>
                     <cartesianInvalidState type="Integer" minimum="0" maximum="2"/>
                     <columnIndex type="Integer" minimum="0" maximum="2"/>
                     <colorRed type="Integer" minimum="0" maximum="4095"/>
                     <colorGreen type="Integer" minimum="0" maximum="65535"/>
                     <colorBlue type="Integer" minimum="0" maximum="255"/>
                     <intensity type="Integer" minimum="-2" maximum="5"/>
                     <isIntensityInvalid type="Integer" minimum="0" maximum="1"/>)",
                  3,
                  {packedBits(13, {5001, 0, 1000}), packedBits(36, {10'000'000'000, 0, 0}), "",
                   packedBits(2, {0, 2, 0}), packedBits(2, {0, 1, 2}), packedBits(12, {1023, 0, 0}),
                   packedBits(16, {0, 0, 65535}), packedBits(8, {7, 0, 9}), packedBits(3, {7, 0, 1}),
                   packedBits(1, {0, 0, 1})});
    maker.addScan(
        "<pose><translation><x>500010</x><y>5400000</y><z/></translation></pose>",
        R"(<sphericalRange type="Float"/><sphericalAzimuth type="Float"/><sphericalElevation type="Float"/>
                     <maker:label type="String"/>)",
        1, {packedDoubles({2}), packedDoubles({std::numbers::pi / 2}), packedDoubles({std::numbers::pi / 6}), "\2a"});
    return maker;
}

auto liesAt(const Point3& wanted) {
    return testing::Pointwise(testing::DoubleNear(1e-4), wanted);
}

} // namespace

TEST(E57, ScansAreJoinedByTheirPoses) {
    Account account;
    const PointCloud cloud = twoStations().read(account);
    ASSERT_EQ(cloud.size(), 3U);
    EXPECT_THAT(cloud.position(0), liesAt({499'998, 5'400'001.001, 32.5}));
    EXPECT_THAT(cloud.position(1), liesAt({499'999, 5'399'997, 32.5}));
    EXPECT_THAT(cloud.position(2), liesAt({500'010, 5'400'000 + std::sqrt(3.0), 1}));
    EXPECT_THAT(cloud.skipped, ElementsAre(1));
    EXPECT_THAT(cloud.colours, ElementsAre(Rgb{255, 0, 7}, Rgb{0, 255, 9}, Rgb{128, 128, 128}));
    EXPECT_THAT(cloud.findField("intensity")->values, ElementsAre(5, testing::IsNan(), testing::IsNan()));
    EXPECT_THAT(cloud.findField("station")->values, ElementsAre(1, 1, 2));
    EXPECT_FALSE(cloud.viewpoint);
    EXPECT_THAT(account.warnings(), ElementsAre(HasSubstr("maker:label")));
}

TEST(E57, AsksAboutRangesThatTheFileItselfDoubts) {
    E57Maker maker;
    maker.addScan("",
                  R"(<sphericalRange type="Float"/><sphericalAzimuth type="Float"/><sphericalElevation type="Float"/>
                         <sphericalInvalidState type="Integer" minimum="0" maximum="2"/>)",
                  4,
                  {packedDoubles({3, 4, 0, 5}), packedDoubles({0, 0, 0, 0}), packedDoubles({0, 0, 0, 0}),
                   packedBits(2, {0, 1, 1, 2})});
    Account unanswered;
    EXPECT_THAT(errorOf<Question>([&] { maker.read(unanswered); }), HasSubstr("only a direction"));
    Account dropping(Account::Answers{{choice_key::noReturns, "drop"}});
    EXPECT_THAT(maker.read(dropping).skipped, ElementsAre(1, 2, 3));
    Account keeping(Account::Answers{{choice_key::noReturns, "keep"}});
    EXPECT_THAT(maker.read(keeping).skipped, ElementsAre(2, 3));
}

TEST(E57, ImagesColourAScanThatHasNoColours) {
    ColourImage quarters(2, 2);
    const Rgb topLeft{255, 0, 0};
    const Rgb bottomRight{0, 0, 255};
    quarters(0, 0) = topLeft;
    quarters(1, 1) = bottomRight;
    const std::string pixels = "<pixelWidth>1</pixelWidth><pixelHeight>1</pixelHeight>"
                               "<principalPointX>1</principalPointX><principalPointY>1</principalPointY>";
    const auto coloursBy = [&](const std::string& kind, const std::string& about, const std::array<Point3, 3>& points) {
        E57Maker maker;
        std::vector<std::string> streams(3);
        for (int axis = 0; axis < 3; ++axis) {
            streams[axis] = packedDoubles({points[0][axis], points[1][axis], points[2][axis]});
        }
        maker.addScan("<guid>one</guid>", cartesianDoubles, 3, streams);
        maker.addImage(kind, pixels + about, quarters);
        Account account;
        return maker.read(account).colours;
    };
    const auto expected = ElementsAre(topLeft, bottomRight, Rgb{128, 128, 128});
    const std::array<Point3, 3> roundX{{{4, 1, 1}, {4, -1, -1}, {-4, 1, 1}}};
    EXPECT_THAT(coloursBy("spherical", "", roundX), expected);
    EXPECT_THAT(coloursBy("cylindrical", "<radius>1</radius>", roundX), expected);
    EXPECT_THAT(coloursBy("pinhole", "<focalLength>1</focalLength>", {{{-1, 1, -4}, {1, -1, -4}, {1, 1, 4}}}),
                expected);
    EXPECT_THAT(coloursBy("visualReference", "", roundX), IsEmpty());
}

TEST(E57, OtherProgramsFilesAreReadAsPdalReadsThem) {
    SKIP_WITHOUT_SHARED_DATA();
    const std::string table = readText(sharedData("scans/e57/expected.csv"));
    std::string_view rest = table;
    takeLine(rest);
    ASSERT_FALSE(rest.empty());
    while (!rest.empty()) {
        const auto cells = splitAt(takeLine(rest), ',');
        const PointCloud cloud = FormatRegistry::installed().readCloud(sharedData("scans/e57") / cells[0]);
        EXPECT_EQ(std::to_string(cloud.size()), cells[1]);
        const auto words = splitWords(cells[2]);
        EXPECT_THAT(boundsOf(cloud).min, liesAt(parsePoint(words).value())) << cells[0];
        EXPECT_THAT(boundsOf(cloud).max, liesAt(parsePoint(std::span(words).subspan(3)).value())) << cells[0];
    }
}

TEST(E57, WhatWeWriteComesBackWhole) {
    PointCloud cloud{.origin = {500'000, 5'400'000, 0}, .fields = {{"intensity"}, {"temperature"}}};
    for (int point = 0; point < 7001; ++point) {
        const auto value = static_cast<float>(point);
        cloud.offsets.push_back({value / 1024, -2, 3});
        cloud.colours.push_back({static_cast<std::uint8_t>(point), 2, 3});
        cloud.fields[0].values.push_back(value);
        cloud.fields[1].values.push_back(-value / 7);
    }
    const ScratchFolder folder;
    FormatRegistry::installed().writeCloud(cloud, folder / "a.e57");
    const PointCloud read = FormatRegistry::installed().readCloud(folder / "a.e57");
    EXPECT_TRUE(std::tie(read.origin, read.offsets, read.fields, read.colours) ==
                std::tie(cloud.origin, cloud.offsets, cloud.fields, cloud.colours));
}

TEST(E57, FaultsNameTheirCause) {
    const auto fault = [](const std::string& bytes) {
        return errorOf([&] { FormatRegistry::installed().readCloud(ScratchFolder().write("a.e57", bytes)); });
    };
    const std::string sound = E57Maker::paged(twoStations().content());
    EXPECT_THAT(fault("LASF"), HasSubstr("not an E57 file"));
    EXPECT_THAT(fault(sound.substr(0, 1024)), HasSubstr("cut short"));
    EXPECT_THAT(fault(std::string(sound).replace(1100, 1, "\1")), HasSubstr("checksum of the page at byte 1024"));
    E57Maker boastful;
    boastful.addScan("", cartesianDoubles, 2'000'000'000, std::vector(3, packedDoubles({1})));
    EXPECT_THAT(fault(E57Maker::paged(boastful.content())), HasSubstr("promises 2000000000 points"));
}

TEST(E57, SurvivesDamage) {
    E57Maker maker = twoStations();
    maker.addScan("<guid>one</guid>", cartesianDoubles, 1, std::vector(3, packedDoubles({1})));
    maker.addImage("spherical", "<pixelWidth>1</pixelWidth><pixelHeight>1</pixelHeight>", ColourImage(2, 2));
    // The checksums are made after the damage, or they would keep it from the rest of the parser.
    const ScratchFolder folder;
    feedDamagedCopies(maker.content(), "content", [&](const std::filesystem::path& file) {
        FormatRegistry::installed().readCloud(folder.write("a.e57", E57Maker::paged(readBytes(file))));
    });
}

} // namespace thermarover::test
