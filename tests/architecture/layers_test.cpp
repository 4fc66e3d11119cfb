// Holds the source to docs/architecture.md: link lists say what is included, and they point down the layers.

#include "thermarover/core/files.hpp"
#include "thermarover/core/text.hpp"

#include <gmock/gmock.h>

#include <algorithm>
#include <map>
#include <set>
#include <sstream>

namespace thermarover::test {
namespace {

using Names = std::set<std::string>;

/// A folder with a CMakeLists.txt, and those of its links that are the project's own libraries.
struct Target {
    std::filesystem::path folder;
    Names publicLinks;
    Names links; ///< Public and private.
};

bool isModule(const Target& target) {
    return target.folder.string().starts_with("modules/");
}

bool isWindowPart(const Target& target) {
    return target.folder.string().starts_with("app/gui/");
}

/// As link lists name it. A target that none can link is named by its folder.
std::string nameOf(const Target& target) {
    if (isModule(target)) {
        return "thermarover::" + target.folder.filename().string();
    }
    if (isWindowPart(target)) {
        return "gui::" + target.folder.filename().string();
    }
    return target.folder;
}

Names ownLibrariesIn(const std::string& linkList) {
    Names own;
    for (const std::string_view link : splitWords(linkList)) {
        if (link.starts_with("thermarover::") || link.starts_with("gui::")) {
            own.emplace(link);
        }
    }
    return own;
}

/// CMake writes a line for each: folder, public links, private links.
std::map<std::string, Target> readTargets() {
    std::map<std::string, Target> targets;
    std::istringstream lines(readText(LINK_LISTS));
    std::string folder;
    std::string publicLinks;
    std::string privateLinks;
    while (std::getline(lines, folder, ',') && std::getline(lines, publicLinks, ',') &&
           std::getline(lines, privateLinks)) {
        Target target{folder, ownLibrariesIn(publicLinks), ownLibrariesIn(publicLinks)};
        target.links.merge(ownLibrariesIn(privateLinks));
        targets.emplace(nameOf(target), target);
    }
    return targets;
}

/// The library of "thermarover/core/text.hpp", "gui/plan/….hpp" or "gui/widgets/plots/….hpp"; empty for other headers.
std::string libraryOf(const std::filesystem::path& header) {
    const std::vector<std::string> parts(header.begin(), header.end());
    if (parts.size() < 3 || (parts[0] != "thermarover" && parts[0] != "gui")) {
        return {};
    }
    if (parts[1] == "widgets") {
        return "gui::" + parts[2];
    }
    return parts[0] + "::" + parts[1];
}

/// The other libraries that the files below `folder` include.
Names includedBy(const Target& target, const std::filesystem::path& folder) {
    constexpr std::string_view directive = "#include \"";
    Names included;
    for (const auto& file : std::filesystem::recursive_directory_iterator(SOURCE_FOLDER / folder)) {
        if (file.path().extension() != ".cpp" && file.path().extension() != ".hpp") {
            continue;
        }
        std::istringstream lines(readText(file));
        for (std::string line; std::getline(lines, line);) {
            if (line.starts_with(directive)) {
                const std::string header = line.substr(directive.size(), line.rfind('"') - directive.size());
                EXPECT_FALSE(header.starts_with("..")) << file << " reaches out of its folder";
                included.insert(libraryOf(header));
            }
        }
    }
    included.erase("");
    included.erase(nameOf(target));
    return included;
}

/// The folders of the layers, from the lowest up. All of the window stands on the modules.
std::vector<std::string> layerFolders() {
    std::vector<std::string> folders;
    for (const std::string_view layer : splitWords(MODULE_LAYERS)) {
        folders.push_back("modules/" + std::string(layer) + "/");
    }
    folders.insert(folders.end(), {"app/gui/widgets/", "app/gui/session/", "app/gui/plan_view/"});
    return folders;
}

/// Above all those lie the workspaces, the shell, and the programs, plugins and tests.
std::size_t layerOf(const Target& target) {
    const std::vector<std::string> folders = layerFolders();
    const std::string folder = target.folder.string() + "/";
    return std::ranges::find_if(folders, [&](const std::string& layer) { return folder.starts_with(layer); }) -
           folders.begin();
}

bool isWorkspace(const Target& target) {
    return isWindowPart(target) && layerOf(target) == layerFolders().size() && nameOf(target) != "gui::shell" &&
           nameOf(target) != "gui::main";
}

} // namespace

TEST(Layers, ALinkListNamesJustWhatItsFolderIncludes) {
    const auto targets = readTargets();
    ASSERT_TRUE(targets.contains("thermarover::core") && targets.contains("gui::shell") && targets.contains("app/cli"));
    for (const auto& [name, target] : targets) {
        EXPECT_EQ(target.links, includedBy(target, target.folder)) << "in " << target.folder / "CMakeLists.txt";
        if (isModule(target)) {
            EXPECT_EQ(target.publicLinks, includedBy(target, target.folder / "include"))
                << "PUBLIC in " << target.folder / "CMakeLists.txt";
        }
    }
}

TEST(Layers, NoLinkPointsUp) {
    const auto targets = readTargets();
    for (const auto& [name, target] : targets) {
        for (const std::string& link : target.links) {
            const Target& linked = targets.at(link);
            EXPECT_LE(layerOf(linked), layerOf(target)) << name << " links " << link;
            EXPECT_FALSE(isWorkspace(target) && isWorkspace(linked)) << name << " links the workspace " << link;
            if (isWindowPart(linked)) {
                EXPECT_TRUE(isWindowPart(target) || name.starts_with("tests/")) << name << " links " << link;
            }
        }
    }
}

TEST(Layers, NoLinksRunInACircle) {
    // Targets that link nothing are taken away until none is left, or a circle is.
    auto remaining = readTargets();
    const auto linksNothing = [&](const auto& entry) {
        return std::ranges::none_of(entry.second.links,
                                    [&](const std::string& link) { return remaining.contains(link); });
    };
    auto free = std::ranges::find_if(remaining, linksNothing);
    while (free != remaining.end()) {
        remaining.erase(free);
        free = std::ranges::find_if(remaining, linksNothing);
    }
    for (const auto& [name, target] : remaining) {
        ADD_FAILURE() << name << " is in a circle of links, or links one that is";
    }
}

} // namespace thermarover::test
