#include "support/common/files.hpp"

#include "thermarover/core/files.hpp"
#include "thermarover/project/damage.hpp"
#include "thermarover/project/project_store.hpp"
#include "thermarover/sample_project/sample_project.hpp"

namespace thermarover::test {
namespace {

Scan surveyScan() {
    return {"Hall", Asset<PointCloud>::of({.origin = {494000, 4878000, 0},
                                           .offsets = {{1.001F, 2, 3}, {4, 5, 6}},
                                           .fields = {{"temperature", {20, 21}}},
                                           .colours = {{1, 2, 3}, {4, 5, 6}}})};
}

void replaceInProjectFile(const std::filesystem::path& folder, const std::string& old, const std::string& replacement) {
    std::string text = readText(folder / projectFileName);
    writeFile(folder / projectFileName, text.replace(text.find(old), old.size(), replacement));
}

} // namespace

TEST(ProjectStore, ReopensTheSameAfterTheFolderIsMoved) {
    const ScratchFolder folder;
    Project project = makeSampleProject();
    project.scans = {surveyScan()};
    saveProject(project, folder / "here");
    std::filesystem::rename(folder / "here", folder / "there");

    const Project reopened = loadProject(folder / "there/project.json");
    EXPECT_TRUE(reopened == project);
    EXPECT_TRUE(*reopened.floors.at(0).plan == *project.floors[0].plan);
    const PointCloud& cloud = *reopened.scans.at(0).cloud;
    EXPECT_EQ(cloud.position(0), project.scans[0].cloud->position(0));
    EXPECT_EQ(cloud.fields, project.scans[0].cloud->fields);
    EXPECT_EQ(cloud.colours, project.scans[0].cloud->colours);
}

TEST(ProjectStore, ASaveThatStopsHalfwayLeavesTheLastOneWhole) {
    const ScratchFolder folder;
    const Project first{.name = "first", .scans = {surveyScan()}};
    saveProject(first, folder.path());
    std::stop_source stop;
    const Progress stopAtSecondScan([&](double done, std::string_view) { return done >= 0.5 && stop.request_stop(); },
                                    stop.get_token());
    EXPECT_THROW(
        saveProject({.name = "second", .scans = {surveyScan(), surveyScan()}}, folder.path(), stopAtSecondScan),
        Cancelled);
    EXPECT_TRUE(loadProject(folder.path()) == first);
}

TEST(ProjectStore, RemovesOnlyItsOwnUnusedAssets) {
    const ScratchFolder folder;
    saveProject({.scans = {surveyScan()}}, folder.path());
    folder.write("assets/notes.ply", "mine");
    saveProject({}, folder.path());
    EXPECT_EQ(std::distance(std::filesystem::directory_iterator(folder / "assets"), {}), 1);
    EXPECT_EQ(readBytes(folder / "assets/notes.ply"), "mine");
}

TEST(ProjectStore, RefusesANewerFormatByItsNumber) {
    const ScratchFolder folder;
    saveProject({}, folder.path());
    replaceInProjectFile(folder.path(), "\"version\": " + std::to_string(projectFormatVersion), "\"version\": 99");
    EXPECT_THAT(errorOf([&] { loadProject(folder.path()); }), HasSubstr("format version 99"));
}

TEST(ProjectStore, NamesAMissingAssetAndReadsNothingOutsideItsFolder) {
    const ScratchFolder folder;
    saveProject({.scans = {surveyScan()}}, folder.path());
    std::filesystem::rename(folder / "assets", folder / "other");
    EXPECT_THAT(damageIn(loadProject(folder.path())).at(0).cause, HasSubstr(".ply is missing"));
    replaceInProjectFile(folder.path(), "assets/", "assets/../other/");
    EXPECT_THAT(errorOf([&] { loadProject(folder.path()); }), HasSubstr("not one of the project's assets"));
}

} // namespace thermarover::test
