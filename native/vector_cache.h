#ifndef CYCLEDG_VECTOR_CACHE_H
#define CYCLEDG_VECTOR_CACHE_H

namespace cycledg {

// While one exists, the thread reuses the long arrays that it frees.
class VectorCache {
 public:
  VectorCache();
  ~VectorCache();
  VectorCache(const VectorCache&) = delete;
};

}  // namespace cycledg

#endif
