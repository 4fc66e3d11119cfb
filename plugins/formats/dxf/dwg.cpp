#include "dwg.hpp"

#include "thermarover/core/error.hpp"
#include "thermarover/core/files.hpp"
#include "thermarover/extension/helper_program.hpp"

#include <QTemporaryDir>

namespace thermarover {

std::string dxfOfDwg(const std::filesystem::path& file, const Progress& progress) {
    const auto converter = findProgram("dwg2dxf");
    if (!converter) {
        throw InputError("a DWG file needs the program dwg2dxf, which is not installed",
                         "Install LibreDWG (www.gnu.org/software/libredwg, or the package libredwg of conda-forge), or "
                         "save the drawing as ASCII DXF in your CAD program.");
    }
    progress.report(0, "Converting the DWG file");
    const QTemporaryDir folder;
    const std::filesystem::path dxf = folder.filePath("drawing.dxf").toStdString();
    // An absolute path cannot be taken for an option.
    const ProgramResult result = runProgram(*converter, {"-o", dxf, std::filesystem::absolute(file)}, {}, progress);
    std::error_code ignored;
    if (!result.succeeded || !std::filesystem::is_regular_file(dxf, ignored) ||
        std::filesystem::is_empty(dxf, ignored)) {
        throw InputError("dwg2dxf could not convert the drawing, which may be damaged or too new for it",
                         "Save it as ASCII DXF in your CAD program.");
    }
    return readBytes(dxf);
}

} // namespace thermarover
