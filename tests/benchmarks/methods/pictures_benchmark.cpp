#include "support/common/files.hpp"

#include "thermarover/core/files.hpp"
#include "thermarover/inspection_jobs/images.hpp"
#include "thermarover/project/project_store.hpp"

#include <benchmark/benchmark.h>
#include <fmt/format.h>

namespace thermarover::test {
namespace {

/// Copies of a real picture of 320 by 240 pixels with a photograph. Each has a date of its own, and so is a new one.
void importPictures(benchmark::State& state) {
    constexpr int pictures = 500;
    state.SetLabel("Importing a folder of 500 thermograms with their photographs, and saving the project");
    const std::filesystem::path model = sharedData("thermal/cameras/Haus_2.BMT");
    if (!exists(model)) {
        state.SkipWithError("It needs the public data sets.");
        return;
    }
    const ScratchFolder folder;
    std::string bytes = readBytes(model);
    const std::size_t time = bytes.find("\x64\xD4\x50\x5A");
    createFolder(folder / "card");
    for (int index = 0; index < pictures; ++index) {
        bytes.at(time) = static_cast<char>(index % 256);
        bytes.at(time + 1) = static_cast<char>(index / 256);
        writeFile(folder / "card" / fmt::format("{}.BMT", index), bytes);
    }
    while (state.KeepRunning()) {
        Project project;
        Account account;
        state.counters["images"] = static_cast<double>(addThermograms(project, folder / "card", {}, account).size());
        saveProject(project, folder / "project");
    }
}

} // namespace

BENCHMARK(importPictures)->Iterations(1)->UseRealTime();

} // namespace thermarover::test
