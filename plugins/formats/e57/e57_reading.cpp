#include "e57_images.hpp"
#include "e57_plugin.hpp"
#include "e57_station.hpp"

#include "thermarover/cloud/cloud_builder.hpp"
#include "thermarover/core/text.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <limits>
#include <set>

namespace thermarover {
namespace e57 {
namespace {

constexpr Rgb uncoloured{128, 128, 128};

std::vector<Station> stationsIn(const Pages& pages, const pugi::xml_node& root, Account& account) {
    std::vector<Station> stations;
    std::uint64_t bytes = 0;
    std::size_t empty = 0;
    for (const pugi::xml_node& scan : root.child("data3D").children("vectorChild")) {
        Station station(pages, scan);
        bytes += station.records().bytes();
        if (bytes > pages.size()) {
            throw damaged("several of its scans claim the same points");
        }
        if (station.records().size() == 0) {
            ++empty;
        } else {
            stations.push_back(std::move(station));
        }
    }
    if (empty > 0) {
        account.passedOver(counted(empty, "scan") + " without points.");
    }
    return stations;
}

/// The images of a file, which give their colours to the scans that have none.
class Album {
public:
    Album(const Pages& pages, const pugi::xml_node& root) : pages_(pages) {
        const auto images = root.child("images2D").children("vectorChild");
        images_.assign(images.begin(), images.end());
    }

    std::vector<PosedImage> imagesFor(const Station& station, Account& account) {
        std::vector<PosedImage> posed;
        for (const pugi::xml_node& image : images_) {
            if (station.hasColours() || station.guid().empty() || used_.contains(image) ||
                image.child_value("associatedData3DGuid") != station.guid()) {
                continue;
            }
            try {
                if (std::optional<PosedImage> read = PosedImage::read(pages_, image)) {
                    posed.push_back(std::move(*read));
                    used_.insert(image);
                }
            } catch (const InputError& error) {
                account.leftOut(
                    fmt::format("The image {} is left out: {}.", inQuotes(image.child_value("name")), error.cause()));
            }
        }
        return posed;
    }

    void accountFor(Account& account) const {
        if (!used_.empty()) {
            account.used(fmt::format("The colours of {}.", counted(used_.size(), "image")));
        }
        if (used_.size() < images_.size()) {
            account.passedOver(fmt::format("{}. Images are used only to colour a scan that has no colours.",
                                           counted(images_.size() - used_.size(), "image")));
        }
    }

private:
    const Pages& pages_;
    std::vector<pugi::xml_node> images_;
    std::set<pugi::xml_node> used_;
};

/// Joins the scans of a file into one cloud.
class Joiner {
public:
    Joiner(const std::vector<Station>& stations, Account& account)
        : account_(account), columns_(columnsOf(stations)), builder_(columns_, pointsIn(stations)) {}

    void add(Station& station, std::span<const PosedImage> images, const Progress& progress) {
        std::vector<double> row(columns_.size(), std::numeric_limits<double>::quiet_NaN());
        ++stations_;
        if (const std::size_t column = columnOf(stationField); column < row.size()) {
            row[column] = stations_;
        }
        std::vector<std::size_t> targets;
        for (const std::string& name : station.valueNames()) {
            targets.push_back(columnOf(name));
        }
        for (std::size_t point = 0; point < station.records().size(); ++point) {
            progress.reportStep(point, station.records().size());
            station.advance();
            const Point3 position = station.position();
            std::ranges::copy(position, row.begin());
            if (station.hasDoubtfulRange() && !keepsDoubtfulRanges()) {
                row.front() = std::numeric_limits<double>::quiet_NaN();
            }
            std::optional<Rgb> colour = station.colour();
            for (auto image = images.begin(); image != images.end() && !colour; ++image) {
                colour = image->colourAt(position);
            }
            hasColours_ = hasColours_ || colour.has_value();
            const auto [red, green, blue] = colour.value_or(uncoloured);
            row[colourColumn] = red << 16 | green << 8 | blue;
            for (std::size_t value = 0; value < targets.size(); ++value) {
                row[targets[value]] = station.value(value);
            }
            builder_.addRow(row);
        }
    }

    PointCloud finish() && {
        PointCloud cloud = std::move(builder_).finish();
        if (!hasColours_) {
            cloud.colours = std::vector<Rgb>();
        }
        return cloud;
    }

    /// The number of the scan that a point came from, where there are several.
    static constexpr const char* stationField = "station";

private:
    static constexpr std::ptrdiff_t colourColumn = 3;

    static std::vector<std::string> columnsOf(const std::vector<Station>& stations) {
        std::vector<std::string> columns{"x", "y", "z", "rgb"};
        const auto add = [&](const std::string& name) {
            if (std::find(columns.begin() + colourColumn + 1, columns.end(), name) == columns.end()) {
                columns.push_back(name);
            }
        };
        for (const Station& station : stations) {
            std::ranges::for_each(station.valueNames(), add);
            if (columns.size() > mostFields) {
                throw damaged(fmt::format("its scans have more than {} different fields", mostFields));
            }
        }
        if (stations.size() > 1) {
            add(stationField);
        }
        return columns;
    }

    static std::size_t pointsIn(const std::vector<Station>& stations) {
        std::size_t points = 0;
        for (const Station& station : stations) {
            points += station.records().size();
        }
        if (points > std::numeric_limits<std::uint32_t>::max()) {
            throw InputError("it has more than four thousand million points", "Export fewer scans to each file.");
        }
        return points;
    }

    std::size_t columnOf(const std::string& name) const {
        return std::find(columns_.begin() + colourColumn + 1, columns_.end(), name) - columns_.begin();
    }

    /// The standard gives such ranges no meaning, but other programs, PDAL among them, use them.
    bool keepsDoubtfulRanges() {
        if (!keepsDoubtfulRanges_) {
            keepsDoubtfulRanges_ =
                account_.ask({choice_key::noReturns,
                              "Points whose range is not confirmed",
                              {{"drop", "Leave them out"}, {"keep", "Keep them"}},
                              "keep"},
                             "some points have a range although the file marks them as only a direction") == "keep";
        }
        return *keepsDoubtfulRanges_;
    }

    Account& account_;
    std::optional<bool> keepsDoubtfulRanges_;
    std::vector<std::string> columns_;
    CloudBuilder builder_;
    int stations_ = 0;
    bool hasColours_ = false;
};

} // namespace
} // namespace e57

PointCloud E57Plugin::readAccountedCloud(const std::filesystem::path& file, Account& account,
                                         const Progress& progress) const {
    using namespace e57;
    progress.report(0, "Reading points");
    const Pages pages(readBytes(file), progress.part(0, 0.2));
    pugi::xml_document document;
    if (const auto parsed = document.load_buffer(pages.xml().data(), pages.xml().size()); !parsed) {
        throw damaged("its table of contents is not sound XML");
    }
    const pugi::xml_node root = document.child("e57Root");
    std::vector<Station> stations = stationsIn(pages, root, account);
    Album album(pages, root);
    Joiner joiner(stations, account);
    std::set<std::string> texts;
    for (std::size_t index = 0; index < stations.size(); ++index) {
        Station& station = stations[index];
        joiner.add(station, album.imagesFor(station, account), progress.part(0.2, 1).step(index, stations.size()));
        std::ranges::copy(station.textNames(), std::inserter(texts, texts.end()));
    }
    PointCloud cloud = std::move(joiner).finish();
    if (stations.size() == 1) {
        cloud.viewpoint = stations.front().viewpoint();
    } else {
        account.used(fmt::format("{}, each moved by its pose. The field {} numbers them.",
                                 counted(stations.size(), "scan"), inQuotes(Joiner::stationField)));
    }
    album.accountFor(account);
    for (const std::string& text : texts) {
        account.leftOut(fmt::format("The field {} holds text, and is left out.", inQuotes(text)));
    }
    return cloud;
}

} // namespace thermarover
