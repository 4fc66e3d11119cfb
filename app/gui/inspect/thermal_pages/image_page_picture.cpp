#include "gui/inspect/scan_view/scale_rows.hpp"
#include "gui/inspect/thermal_pages/image_page.hpp"
#include "gui/inspect/thermal_pages/marking_rows.hpp"
#include "gui/inspect/thermal_pages/pinning_rows.hpp"
#include "gui/inspect/thermal_pages/posing_rows.hpp"
#include "gui/widgets/common/empty_view.hpp"
#include "gui/widgets/common/text.hpp"

#include "thermarover/painting/survey_painting.hpp"
#include "thermarover/painting/thermal_painting.hpp"
#include "thermarover/project/surveys.hpp"

#include <QCheckBox>
#include <QComboBox>

// What the Images page shows of its image: the picture, the marks on it, and their readout.
namespace thermarover::gui {
namespace {

/// The choices of how the photograph is shown.
enum PhotoMode { NoPhoto, PhotoBeside, PhotoFaint, PhotoStrong };

QString captionOf(const Shot& shot) {
    if (shot.simulated) {
        return toQt(shot.name) + ImagePage::tr(" (simulated)");
    }
    if (shot.image.facts.model.empty()) {
        return toQt(shot.name);
    }
    return toQt(shot.name) + ", " + toQt(shot.image.facts.model);
}

} // namespace

Readout ImagePage::readout() const {
    Readout readout;
    QStringList lines;
    for (const ImageShape& shape : known_.shapes) {
        const std::vector<float> values = valuesUnder(temperatures_, shape);
        lines.prepend(nameOf(shape, lines.size()) + ": " + describeTemperatures(statisticsOf(values), display()));
        if (const auto difference = differenceFromReference(temperatures_, shape, known_.shapes)) {
            lines.front() += tr(", %1 from the reference").arg(formatDifference(*difference, display()));
        }
        if (shape.kind == ImageShape::Kind::Line) {
            readout.profile = values;
            readout.length = static_cast<double>(values.size());
        }
    }
    if (const std::size_t known = statisticsOf(temperatures_.values()).count; known < temperatures_.values().size()) {
        lines.append(tr("%1 grey pixels have no temperature. If they had one before, the emissivity is too low for the "
                        "reflected temperature.")
                         .arg(formatCount(temperatures_.values().size() - known)));
    }
    if (temperatures_.empty()) {
        readout.text = tr("Thermograms are measured here.");
    } else {
        lines.append(tr("Whole image: %1").arg(describeTemperatures(statisticsOf(temperatures_.values()), display())));
        readout.text = lines.join('\n');
    }
    return readout;
}

std::optional<MoistureMap> ImagePage::moistureMap() const {
    const auto map = static_cast<MoistureMap>(std::max(0, quantity_->currentIndex() - 1));
    if (quantity_->currentIndex() == 0 || std::isnan(valueOf(map, conditions_, 0))) {
        return std::nullopt;
    }
    return map;
}

void ImagePage::showTemperatures() {
    constexpr int bins = 100;
    // An automatic colour scale ignores this share of the pixels at each end.
    constexpr double outlierShare = 0.001;
    ScaleRows::Kind kind = ScaleRows::Kind::None;
    temperatures_ = Grid<float>{};
    if (known_.image && known_.image.facts.isThermal) {
        kind = ScaleRows::Kind::Temperature;
        temperatures_ = temperaturesOf(known_);
    }
    if (const auto map = moistureMap()) {
        shown_ = temperatures_.map([&](float celsius) { return valueOf(*map, conditions_, celsius); });
        scale_->showValues(ScaleRows::Kind::Plain, nameOf(*map), histogramOf(shown_.values(), bins),
                           usualRangeOf(*map));
        return;
    }
    shown_ = temperatures_;
    automatic_ = known_.span.value_or(rangeOf(temperatures_.values(), outlierShare));
    scale_->showValues(kind, tr("Temperature"), histogramOf(temperatures_.values(), bins), automatic_);
    automatic_ = {scale_->scale().low, scale_->scale().high};
}

void ImagePage::showPhoto(ImageView::Content& content) {
    const int mode = photoMode_->isEnabled() ? photoMode_->currentIndex() : NoPhoto;
    if (mode != NoPhoto && photo_.isNull()) {
        photo_ = alignedPhotoOf(*known_.image);
    }
    photoView_->setVisible(mode == PhotoBeside);
    photoView_->parentWidget()->setVisible(mode == PhotoBeside || !pinning_->map()->isHidden());
    if (mode == PhotoBeside) {
        photoView_->showContent(
            {.picture = photo_, .caption = tr("The camera's photograph"), .quarterTurns = known_.quarterTurns});
    } else if (mode != NoPhoto) {
        content.blended = photo_;
        content.opacity = mode == PhotoFaint ? 0.35 : 0.7;
    }
}

void ImagePage::addMeasurements(ImageView::Content& content) const {
    std::vector<ImageShape> areas;
    for (const ImageShape& shape : known_.shapes) {
        const QString range =
            describeTemperatures(statisticsOf(valuesUnder(temperatures_, shape)), display()).section(", ", 0, 0);
        content.shapes.emplace_back(shape, nameOf(shape, content.shapes.size()) + ": " + range);
        if (shape.kind != ImageShape::Kind::Spot) {
            areas.push_back(shape);
        }
    }
    if (areas.empty()) {
        areas.push_back({ImageShape::Kind::Box, {0, 0}, {temperatures_.width(), temperatures_.height()}});
    }
    for (const ImageShape& area : areas) {
        if (const auto extremes = extremesUnder(temperatures_, area); extremes && extremes_->isChecked()) {
            content.extremes.push_back(*extremes);
        }
    }
    marking_->addTo(content);
}

void ImagePage::showImage() {
    side_->showContent(static_cast<bool>(known_.image));
    if (known_.image) {
        ImageView::Content content{.caption = captionOf(known_), .quarterTurns = known_.quarterTurns};
        std::optional<ImageShape::Kind> tool;
        if (known_.image.facts.isThermal) {
            content.picture = pictureOf(shown_, scale_->scale());
            content.scale = scale_->legend().scale;
            content.unit = display().unit();
            tool = static_cast<ImageShape::Kind>(tool_->currentIndex());
        } else {
            content.picture = pictureOf(known_.image->photo);
        }
        if (const auto map = moistureMap()) {
            content.unit = *map == MoistureMap::SurfaceHumidity ? "%" : "fRsi";
        }
        if (measures()) {
            addMeasurements(content);
        } else {
            tool = ImageShape::Kind::Spot;
            content.shapes = pinning_->isLaying() ? pinning_->marks() : posing_->marks();
        }
        if (overlay_->isChecked() || !measures()) {
            content.dots = overlayOf(session().project(), known_);
        }
        showPhoto(content);
        image_->showContent(std::move(content));
        image_->setTool(tool);
    }
    view().refreshReadout();
}

} // namespace thermarover::gui
