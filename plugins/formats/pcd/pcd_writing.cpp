#include "pcd_plugin.hpp"

#include "thermarover/cloud/records.hpp"
#include "thermarover/core/files.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

namespace thermarover {

void PcdPlugin::writeCloud(const PointCloud& cloud, const std::filesystem::path& file, const Progress& progress) const {
    std::vector<std::string> names{"x", "y", "z"};
    if (!cloud.colours.empty()) {
        names.emplace_back("rgb");
    }
    for (const ScalarField& field : cloud.fields) {
        names.push_back(asOneWord(field.name));
    }
    std::vector sizes(names.size(), 4);
    if (needsDoubles(cloud)) {
        std::fill_n(sizes.begin(), 3, 8);
    }
    AtomicFile output(file);
    output.write(fmt::format("VERSION 0.7\nFIELDS {0}\nSIZE {1}\nTYPE {2}\nCOUNT {3}\nWIDTH {4}\nHEIGHT 1\n"
                             "VIEWPOINT {5} 1 0 0 0\nPOINTS {4}\nDATA binary\n",
                             fmt::join(names, " "), fmt::join(sizes, " "),
                             fmt::join(std::string(names.size(), 'F'), " "),
                             fmt::join(std::vector(names.size(), 1), " "), cloud.size(),
                             fmt::join(cloud.viewpoint.value_or(Point3{}), " ")));
    writeRecords(output, cloud, ColourLayout::Packed, progress);
    output.commit();
}

} // namespace thermarover
