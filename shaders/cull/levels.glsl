// The head of the buffer that holds each object's visible pixels. The pixels here are the last
// frame's, of the objects that have a lower level and are drawn again.
struct LevelTotals {
    uint simplified;
    uint visible_pixels;
    uint projected_pixels;
};
