#include "support/common/files.hpp"

#include "thermarover/project/albums.hpp"
#include "thermarover/project/project_store.hpp"
#include "thermarover/project/register_entries.hpp"
#include "thermarover/sample_project/sample_project.hpp"

#include <benchmark/benchmark.h>
#include <fcntl.h>
#include <fmt/format.h>
#include <spawn.h>
#include <sys/wait.h>

#include <fstream>

namespace thermarover::test {
namespace {

constexpr double secondsADay = 86400;
/// The sample's past rounds visit 7 rooms of its 40. This many times their images and findings make a whole round.
constexpr int fullness = 6;

/// The same data under an id and in a file of its own.
template <typename Data>
Asset<Data> copyOf(const Asset<Data>& asset) {
    return {newAssetId(), asset.share(), asset.facts};
}

/// One floor of one more round. The images are of 2 by 2 pixels, so that the project fits on any disk: opening it never
/// reads them.
void addRoundLike(Project& project, const Project& sample, const Scan& model, int day) {
    Scan scan = model;
    scan.id = newAssetId();
    scan.name = fmt::format("Round {}, {}", day, model.floor);
    scan.survey = std::to_string(day);
    scan.time = model.time + secondsADay * day;
    scan.mesh = copyOf(model.mesh);
    scan.cloud = scan.mesh;
    scan.findings.clear();
    for (int copy = 0; copy < fullness; ++copy) {
        for (const Finding& finding : model.findings) {
            scan.findings.push_back(moved(finding, Pose3{.translation = {2.0 * copy, 0, 0}}));
            scan.findings.back().entry = 0;
        }
        for (Shot shot : sample.shots) {
            if (shot.scan == model.id) {
                shot.scan = scan.id;
                shot.image = Asset<CameraImage>::of({.values = Grid<float>(2, 2, 20)});
                project.shots.push_back(std::move(shot));
            }
        }
    }
    project.scans.push_back(std::move(scan));
}

void saveProjectOfRounds(int rounds, const std::filesystem::path& folder) {
    Project sample = makeSampleProject();
    addSampleSurveys(sample);
    Project project = sample;
    project.scans.clear();
    project.shots.clear();
    project.findingRegister = {};
    for (int day = 0; day < rounds; ++day) {
        for (const Scan& model : sample.scans) {
            if (model.survey == sample.scans.back().survey) {
                addRoundLike(project, sample, model, day);
            }
        }
        putAwayOldImages(project);
    }
    settleRegister(project);
    saveProject(project, folder);
}

/// Runs a job of the command line, and returns its greatest memory in MB. GNU time measures that, since a child of this
/// process would be charged with this one's.
double megabytesOfCli(std::vector<std::string> arguments, const std::filesystem::path& report) {
    const std::string cli = std::filesystem::read_symlink("/proc/self/exe").replace_filename("thermarover-cli");
    arguments.insert(arguments.begin(), {"time", "--format=%M", "--output=" + report.string(), cli});
    std::vector<char*> words;
    for (std::string& argument : arguments) {
        words.push_back(argument.data());
    }
    words.push_back(nullptr);
    posix_spawn_file_actions_t quiet;
    posix_spawn_file_actions_init(&quiet);
    posix_spawn_file_actions_addopen(&quiet, STDOUT_FILENO, "/dev/null", O_WRONLY, 0);
    pid_t child = 0;
    int status = -1;
    if (posix_spawnp(&child, "time", &quiet, nullptr, words.data(), environ) == 0) {
        waitpid(child, &status, 0);
    }
    posix_spawn_file_actions_destroy(&quiet);
    if (status != 0) {
        throw std::runtime_error("The command line, or GNU time, has failed.");
    }
    double kilobytes = 0;
    std::ifstream(report) >> kilobytes;
    return kilobytes / 1000;
}

/// It is made once, for both benchmarks.
const ScratchFolder& yearOfRounds() {
    constexpr int rounds = 365;
    static const ScratchFolder folder;
    if (!isProject(folder / "year")) {
        saveProjectOfRounds(rounds, folder / "year");
    }
    return folder;
}

void runOnYear(benchmark::State& state, const std::string& command, std::vector<std::string> arguments) {
    const ScratchFolder& folder = yearOfRounds();
    arguments.insert(arguments.begin(), {command, (folder / "year").string()});
    while (state.KeepRunning()) {
        state.counters["memory (MB)"] = megabytesOfCli(arguments, folder / "memory");
    }
    const Project project = loadProject(folder / "year");
    state.counters["images"] = static_cast<double>(imageCount(project));
    state.counters["findings"] = static_cast<double>(project.findingRegister.reviews.size());
}

void openYear(benchmark::State& state) {
    state.SetLabel("Opening a project of 365 rounds, by the command `info`");
    runOnYear(state, "info", {});
}

void editYear(benchmark::State& state) {
    state.SetLabel("Opening it, placing its markers and saving it");
    runOnYear(state, "markers", {});
}

} // namespace

BENCHMARK(openYear)->Iterations(3)->UseRealTime();
BENCHMARK(editYear)->Iterations(3)->UseRealTime();

} // namespace thermarover::test
