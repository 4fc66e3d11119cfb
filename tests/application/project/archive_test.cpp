#include "support/common/files.hpp"

#include "thermarover/cloud/temperature.hpp"
#include "thermarover/core/files.hpp"
#include "thermarover/project/albums.hpp"
#include "thermarover/project/autosave.hpp"
#include "thermarover/project/damage.hpp"
#include "thermarover/project/project_store.hpp"
#include "thermarover/project/register_entries.hpp"
#include "thermarover/project/surveys.hpp"

#include <thread>

namespace thermarover::test {
namespace {

namespace fs = std::filesystem;

/// Each round has one finding and two images, whose pixels are the round's number.
Project projectOfRounds(int rounds) {
    Project project{.name = "Archive"};
    for (int round = 0; round < rounds; ++round) {
        const PointCloud wall{.offsets = {{0, 0, 0}, {1, 0, 0}, {0, 0, 1}},
                              .fields = {{temperatureField, {20, 20, 20}}},
                              .faces = {{0, 1, 2}}};
        Scan scan{.name = "Round " + std::to_string(round), .cloud = Asset<PointCloud>::of(wall), .frame = "building"};
        scan.mesh = scan.cloud;
        scan.survey = scan.name;
        scan.time = 1e9 + 86400.0 * round;
        Finding& finding = scan.findings.emplace_back();
        finding.area = 0.1;
        finding.normal = {0, 1, 0};
        finding.outline = {{0, 0, 0}, {0.3, 0, 0}, {0, 0, 0.3}};
        for (const char* side : {" north", " south"}) {
            const CameraImage image{.values = Grid<float>(4, 3, static_cast<float>(round))};
            project.shots.push_back(
                {scan.name + side, Asset<CameraImage>::of(image), {}, {3, 3, 2, 1}, scan.id, Pose3{}});
        }
        project.scans.push_back(scan);
        settleRegister(project);
        putAwayOldImages(project);
    }
    Samples samples(100);
    for (std::size_t index = 0; index < samples.size(); ++index) {
        samples[index] = {1e9 + 60.0 * static_cast<double>(index), 21};
    }
    project.ambient.push_back({.sensor = "Hall", .samples = std::make_shared<const Samples>(samples)});
    return project;
}

template <typename Data>
bool isInMemory(const Asset<Data>& asset) {
    return asset.data.cell()->isInMemory();
}

template <typename Data>
fs::path fileOf(const fs::path& folder, const Asset<Data>& asset, const char* ending) {
    return folder / "assets" / (asset.id + ending);
}

TEST(Archive, OpeningAndSavingReadNoSurveyAndNoImage) {
    const ScratchFolder folder;
    saveProject(projectOfRounds(6), folder / "a");
    Project project = loadProject(folder / "a");
    project.name = "Renamed";
    settleRegister(project);
    saveProject(project, folder / "a");
    saveProject(project, folder / "b");
    for (const Scan& scan : project.scans) {
        EXPECT_FALSE(isInMemory(scan.cloud));
        EXPECT_EQ(scan.cloud.facts.points, 3U);
    }
    EXPECT_FALSE(isInMemory(project.scans[0].album));
    EXPECT_FALSE(isInMemory(project.shots[0].image));
    EXPECT_EQ(project.shots.size(), 6U) << "those of the latest three rounds";
    EXPECT_EQ(imageCount(project), 12U);

    fs::remove_all(folder / "a");
    EXPECT_EQ(shotsOf(project, project.scans[1]).at(1)->image->values(0, 0), 1);
    Project copy = loadProject(folder / "b");
    EXPECT_EQ(verifyAssets(copy), 6U + 3 + 12 + 1);
    EXPECT_THAT(damageIn(copy), IsEmpty());
    takeOutImages(copy, copy.scans[2].id);
    saveProject(copy, folder / "b");
    EXPECT_EQ(loadProject(folder / "b").shots.back().image->values(0, 0), 2);
}

TEST(Archive, WhatIsStoredAndIdleIsForgottenAndReadAgain) {
    const ScratchFolder folder;
    const Project project = projectOfRounds(3);
    forgetIdleData(0);
    EXPECT_TRUE(isInMemory(project.scans[0].cloud)) << "it is nowhere else";
    saveProject(project, folder / "a");
    const auto shown = project.scans[1].cloud.share();
    {
        const DataInUse working;
        std::jthread([] { forgetIdleData(0); }).join();
        EXPECT_TRUE(isInMemory(project.scans[0].cloud));
    }
    forgetIdleData(0);
    EXPECT_FALSE(isInMemory(project.scans[0].cloud));
    EXPECT_TRUE(isInMemory(project.scans[1].cloud));
    EXPECT_EQ(project.scans[0].cloud->position(1), (Point3{1, 0, 0}));
}

TEST(Archive, UndoBringsBackWhatASaveHasDropped) {
    const ScratchFolder folder;
    saveProject(projectOfRounds(2), folder / "a");
    std::optional<Project> earlier = loadProject(folder / "a");
    const fs::path file = fileOf(folder / "a", earlier->shots.back().image, ".floats");
    Project later = *earlier;
    later.shots.pop_back();
    saveProject(later, folder / "a");
    EXPECT_EQ(earlier->shots.back().image->values(0, 0), 1);
    saveProject(*earlier, folder / "a");
    earlier.reset();
    EXPECT_TRUE(fs::exists(file));
    saveProject(later, folder / "a");
    EXPECT_FALSE(fs::exists(file));
}

TEST(Archive, UnsavedWorkIsRecoveredWithTheAssetsThatWereNeverRead) {
    const ScratchFolder folder;
    saveProject(projectOfRounds(5), folder / "home");
    Autosave(folder / "unsaved").keep(loadProject(folder / "home"), folder / "home");
    const std::optional<Autosave> found = Autosave::findAbandoned(folder / "unsaved");
    const Project recovered = found.value().load();
    saveProject(recovered, folder / "home");
    found->discard();
    const Project saved = loadProject(folder / "home");
    verifyAssets(saved);
    EXPECT_THAT(damageIn(saved), IsEmpty());
    EXPECT_EQ(shotsOf(recovered, recovered.scans[0]).at(0)->image->values(0, 0), 0);
}

TEST(Archive, DamageIsNamedAndKeptUntilItIsRestoredOrRemoved) {
    const ScratchFolder folder;
    const Project whole = projectOfRounds(5);
    saveProject(whole, folder / "a");
    const fs::path model = fileOf(folder / "a", whole.scans[3].cloud, ".ply");
    const fs::path oldImage =
        fileOf(fileOf(folder / "a", whole.scans[0].album, ".album"), whole.scans[0].album->at(0).image, ".floats");
    fs::rename(model, folder / "copy.ply");
    writeFile(oldImage, std::string(fs::file_size(oldImage), 'x'));
    for (const auto& entry : fs::directory_iterator(folder / "a/assets")) {
        if (entry.path().extension() == ".samples") {
            fs::resize_file(entry, 40 * sizeof(Sample) + 3);
        }
    }

    Project project = loadProject(folder / "a");
    EXPECT_THAT(warningsOfDamage(project), ElementsAre(AllOf(HasSubstr("\"Round 3\""), HasSubstr("is missing")),
                                                       HasSubstr("60 of 100 readings are gone"), HasSubstr("Restore")));
    EXPECT_EQ(project.ambient[0].samples->size(), 40U);
    EXPECT_THAT(errorOf([&] { project.scans[3].cloud.share(); }), HasSubstr("is missing"));
    EXPECT_EQ(project.findingRegister, whole.findingRegister);
    saveProject(project, folder / "a");
    fs::copy(folder / "copy.ply", model);
    EXPECT_EQ(loadProject(folder / "a").scans[3].cloud->size(), 3U);

    verifyAssets(project);
    EXPECT_THAT(warningsOfDamage(project),
                testing::Contains(AllOf(HasSubstr("Round 0 north"), HasSubstr("has changed"))));
    EXPECT_EQ(shotsOf(project, project.scans[0]).size(), 1U);
    removeDamaged(project);
    settleRegister(project);
    saveProject(project, folder / "a");
    const Project mended = loadProject(folder / "a");
    verifyAssets(mended);
    EXPECT_THAT(damageIn(mended), IsEmpty());
    EXPECT_EQ(mended.scans.size(), 4U);
    EXPECT_EQ(imageCount(mended), 7U);
    EXPECT_EQ(mended.ambient.at(0).samples->size(), 40U);
}

} // namespace
} // namespace thermarover::test
