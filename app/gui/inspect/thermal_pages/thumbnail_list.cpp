#include "gui/inspect/thermal_pages/thumbnail_list.hpp"

#include "gui/widgets/common/text.hpp"

#include "thermarover/painting/thermal_painting.hpp"
#include "thermarover/project/surveys.hpp"

#include <QTimer>

namespace thermarover::gui {
namespace {

constexpr QSize thumbnailSize(96, 64);
/// What an item's thumbnail is to show, and what it does show.
constexpr int wantedLookRole = Qt::UserRole;
constexpr int shownLookRole = Qt::UserRole + 1;

QImage thumbnailOf(const Shot& shot, Palette palette) {
    QImage picture;
    if (shot.image.facts.isThermal) {
        const Grid<float> temperatures = temperaturesOf(shot);
        const ValueRange range = shot.span.value_or(rangeOf(temperatures.values(), 0.01));
        picture = pictureOf(temperatures, {range.low, range.high, palette});
    } else {
        picture = pictureOf(shot.image.share()->photo);
    }
    return picture.transformed(QTransform().rotate(90 * shot.quarterTurns))
        .scaled(2 * thumbnailSize, Qt::KeepAspectRatio, Qt::SmoothTransformation);
}

} // namespace

ThumbnailList::ThumbnailList(Session& session) : session_(session) {
    setAccessibleName(tr("Images"));
    setViewMode(IconMode);
    setMovement(Static);
    setResizeMode(Adjust);
    setSelectionMode(ExtendedSelection);
    setFrameShape(NoFrame);
    setTextElideMode(Qt::ElideMiddle);
    setIconSize(thumbnailSize);
    setGridSize(thumbnailSize + QSize(18, 12 + fontMetrics().height()));
    connect(this, &QListWidget::currentRowChanged, this, [this](int row) {
        if (row >= 0) {
            session_.document().select({.shot = ids_.at(row)});
        }
    });
}

void ThumbnailList::showShots(const std::string& current) {
    const Project& project = session_.project();
    const QSignalBlocker quiet(this);
    std::vector<std::string> ids;
    for (const Shot& shot : project.shots) {
        ids.push_back(shot.image.id);
    }
    if (std::exchange(ids_, ids) != ids) {
        clear();
        for (std::size_t row = 0; row < ids.size(); ++row) {
            (new QListWidgetItem(this))->setSizeHint(gridSize() - QSize(4, 2));
        }
    }
    for (int row = 0; row < count(); ++row) {
        const Shot& shot = project.shots[row];
        const Scan* scan = project.findScan(shot.scan);
        item(row)->setText(scan != nullptr ? "● " + toQt(shot.name) : toQt(shot.name));
        item(row)->setToolTip(plainToolTip(
            QString("%1, %2 × %3\n%4\n%5")
                .arg(toQt(shot.name), QString::number(shot.image.facts.width), QString::number(shot.image.facts.height),
                     toQt(shot.image.facts.time).replace('T', ' '),
                     scan != nullptr ? tr("Placed in %1").arg(toQt(scan->name)) : tr("Not placed"))));
        item(row)->setData(wantedLookRole,
                           QPoint(1 + shot.quarterTurns, static_cast<int>(project.thermalDisplay.palette)));
        if (shot.image.id == current && currentRow() != row) {
            setCurrentRow(row, QItemSelectionModel::ClearAndSelect);
        }
    }
}

std::vector<std::string> ThumbnailList::chosen() const {
    std::vector<std::string> ids;
    for (const QModelIndex& index : selectedIndexes()) {
        ids.push_back(ids_.at(index.row()));
    }
    return ids;
}

void ThumbnailList::paintEvent(QPaintEvent* event) {
    QListWidget::paintEvent(event);
    QTimer::singleShot(0, this, &ThumbnailList::makeThumbnailsInView);
}

void ThumbnailList::makeThumbnailsInView() {
    const Project& project = session_.project();
    for (int row = 0; row < count(); ++row) {
        QListWidgetItem& each = *item(row);
        if (each.data(shownLookRole) == each.data(wantedLookRole) ||
            !visualItemRect(&each).intersects(viewport()->rect())) {
            continue;
        }
        each.setData(shownLookRole, each.data(wantedLookRole));
        if (const Shot* shot = project.findShot(ids_[row]); shot != nullptr && session_.isReadable(shot->image)) {
            const QPixmap picture = QPixmap::fromImage(thumbnailOf(*shot, project.thermalDisplay.palette));
            QIcon icon(picture);
            icon.addPixmap(picture, QIcon::Selected); // A tint would falsify its colours.
            each.setIcon(icon);
        }
    }
}

} // namespace thermarover::gui
