#include "tesseract.hpp"

#include "thermarover/core/text.hpp"
#include "thermarover/extension/helper_program.hpp"

#include <fmt/format.h>
#include <opencv2/imgproc.hpp>

#include <QStringList>

namespace thermarover::sheets {
namespace {

/// Pixels. Each line is scaled to the height that Tesseract reads best, and has a row of the page to itself.
constexpr int letterHeight = 28;
constexpr int rowHeight = 72;
constexpr int longestRow = 1600;
/// The time goes with the length of the text: about a second for so many heights of a letter.
constexpr double mostTextLength = 4 * 500;
constexpr std::size_t mostRows = 400;
/// Of Tesseract's 100. Less sure words are mostly furniture.
constexpr double leastConfidence = 70;

struct RowReading {
    std::string text;
    double confidence = 0; ///< That of its least sure word.
};

/// An upright line is turned clockwise if it is to be read upwards, and else anticlockwise.
cv::Mat stripOf(const cv::Mat& grey, const TextLine& line, bool upwards) {
    const int margin = std::max(2, line.height() / 5);
    const cv::Rect box =
        (line.box + cv::Size(2 * margin, 2 * margin) - cv::Point(margin, margin)) & cv::Rect({}, grey.size());
    cv::Mat strip = grey(box).clone();
    if (line.upright) {
        cv::rotate(strip, strip, upwards ? cv::ROTATE_90_CLOCKWISE : cv::ROTATE_90_COUNTERCLOCKWISE);
    }
    const double zoom = std::min(1.0 * letterHeight / line.height(), 1.0 * longestRow / strip.cols);
    const cv::Size size(std::max(1, cvRound(strip.cols * zoom)), std::max(1, cvRound(strip.rows * zoom)));
    cv::resize(strip, strip, size, 0, 0, zoom < 1 ? cv::INTER_AREA : cv::INTER_CUBIC);
    cv::normalize(strip, strip, 0, 255, cv::NORM_MINMAX);
    return strip;
}

/// The strips one below the other, as a PGM file.
std::string pageOf(const std::vector<cv::Mat>& strips) {
    const int width = std::ranges::max(strips, {}, &cv::Mat::cols).cols + rowHeight;
    cv::Mat page(rowHeight * static_cast<int>(strips.size()), width, CV_8U, cv::Scalar(255));
    for (int row = 0; row < std::ssize(strips); ++row) {
        const cv::Point corner(rowHeight / 2, row * rowHeight + (rowHeight - strips[row].rows) / 2);
        strips[row].copyTo(page(cv::Rect(corner, strips[row].size())));
    }
    return fmt::format("P5\n{} {}\n255\n", page.cols, page.rows).append(page.ptr<char>(), page.total());
}

class Tesseract {
public:
    Tesseract(std::filesystem::path program, const Progress& progress)
        : program_(std::move(program)), progress_(progress) {
        // Every language that the user has installed is tried, up to a few, since each takes its time.
        constexpr qsizetype mostLanguages = 3;
        QStringList languages = QString::fromUtf8(run({"--list-langs"}, {})).split('\n', Qt::SkipEmptyParts).mid(1);
        languages.removeAll("osd");
        std::ranges::stable_partition(languages, [](const QString& language) { return language == "eng"; });
        languages_ = languages.mid(0, mostLanguages).join('+').toStdString();
    }

    bool hasFailed() const { return failed_; }

    std::vector<RowReading> read(const std::vector<cv::Mat>& strips) {
        enum Column { Top = 7, Height = 9, Confidence = 10, Text = 11 };
        std::vector<RowReading> readings(strips.size());
        if (strips.empty()) {
            return readings;
        }
        const QByteArray table = run({"stdin", "stdout", "-l", languages_, "--psm", "6", "--dpi", "300", "-c",
                                      "tessedit_create_tsv=1", "-c", "tessedit_do_invert=0"},
                                     pageOf(strips));
        for (const QByteArray& entry : table.split('\n')) {
            const QList<QByteArray> cells = entry.split('\t');
            if (cells.size() <= Text || cells[Text].trimmed().isEmpty() || cells[Height].toInt() <= 0) {
                continue;
            }
            const auto row = static_cast<std::size_t>((cells[Top].toInt() + cells[Height].toInt() / 2) / rowHeight);
            if (row < readings.size()) {
                auto& [text, confidence] = readings[row];
                confidence = std::min(text.empty() ? 100 : confidence, cells[Confidence].toDouble());
                text += (text.empty() ? "" : " ") + cells[Text].trimmed().toStdString();
            }
        }
        return readings;
    }

private:
    QByteArray run(const std::vector<std::string>& arguments, const std::string& input) {
        const ProgramResult result = runProgram(program_, arguments, input, progress_);
        failed_ = failed_ || !result.succeeded;
        return QByteArray::fromStdString(result.output);
    }

    std::filesystem::path program_;
    const Progress& progress_;
    std::string languages_;
    bool failed_ = false;
};

/// All upright text of a sheet runs one way, which its longest lines tell.
bool readsUpwards(Tesseract& tesseract, const cv::Mat& grey, std::vector<TextLine> lines) {
    constexpr std::size_t samples = 6;
    std::erase_if(lines, [](const TextLine& line) { return !line.upright; });
    std::ranges::stable_sort(lines, std::greater(), &TextLine::length);
    lines.resize(std::min(lines.size(), samples));
    std::vector<cv::Mat> strips;
    for (const TextLine& line : lines) {
        strips.push_back(stripOf(grey, line, true));
        strips.push_back(stripOf(grey, line, false));
    }
    const std::vector<RowReading> readings = tesseract.read(strips);
    double lead = 0;
    for (std::size_t row = 0; row < readings.size(); row += 2) {
        lead += readings[row].confidence - readings[row + 1].confidence;
    }
    return lead >= 0;
}

/// Keeps the first lines, as many as are read in a few seconds. Returns how many it left out.
std::size_t limitText(std::vector<TextLine>& lines) {
    double length = 0;
    std::size_t kept = 0;
    for (; kept < std::min(lines.size(), mostRows) && length < mostTextLength; ++kept) {
        length += 1.0 * lines[kept].length() / lines[kept].height();
    }
    const std::size_t dropped = lines.size() - kept;
    lines.resize(kept);
    return dropped;
}

} // namespace

std::vector<Lettering> readTextLines(const cv::Mat& grey, std::vector<TextLine> lines, Warnings& warnings,
                                     const Progress& progress) {
    if (lines.empty()) {
        return {};
    }
    const auto program = findProgram("tesseract");
    if (!program) {
        warnings.emplace_back("The lettering was not read, because Tesseract is missing. Install tesseract-ocr.");
        return {};
    }
    progress.report(0, "Reading the lettering");
    if (const std::size_t dropped = limitText(lines); dropped > 0) {
        warnings.push_back(fmt::format("The smallest lettering was not read: {}.", counted(dropped, "line")));
    }
    Tesseract tesseract(*program, progress);
    const bool upwards = readsUpwards(tesseract, grey, lines);
    std::vector<cv::Mat> strips;
    for (const TextLine& line : lines) {
        strips.push_back(stripOf(grey, line, upwards));
    }
    const std::vector<RowReading> readings = tesseract.read(strips);
    if (tesseract.hasFailed()) {
        warnings.emplace_back("The lettering was not read, because Tesseract failed. Check that it has a language.");
        return {};
    }
    std::vector<Lettering> lettering;
    for (std::size_t row = 0; row < lines.size(); ++row) {
        const cv::Rect& box = lines[row].box;
        if (readings[row].confidence >= leastConfidence) {
            lettering.push_back({readings[row].text,
                                 {box.x + box.width / 2.0, box.y + box.height / 2.0},
                                 1.0 * lines[row].height(),
                                 lines[row].upright});
        }
    }
    return lettering;
}

} // namespace thermarover::sheets
